<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHGauges" class="vtkSPHGauges" label="SPH Gauges"
                 base_proxygroup="internal_filters" base_proxyname="SPHResampler" executive="vtkSPHExecutive">
      <Documentation short_help="The level of a liquid and its fields at some points, over time.">
        Wave gauges and sensors. For each time step and each point, the table has the level of the liquid above
        or below the point, and the normalised fields at it. Each is NaN where it is dry.
      </Documentation>
      <DoubleVectorProperty name="Points" command="AddPoint" clean_command="ClearPoints" repeat_command="1"
                            number_of_elements_per_command="3" number_of_elements="3" default_values="none">
        <SPHCurrentInputDomain name="current"/>
        <BoundsDomain name="range" mode="normal" default_mode="mid,mid,mid">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>
          The x, y and z of each gauge, for up to 10,000. Drag their handles in the view, or type them.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Gauges" panel_widget="InteractivePolyLine">
        <Property function="HandlePositions" name="Points"/>
        <Property function="Input" name="Input"/>
      </PropertyGroup>
      <DoubleVectorProperty name="Up" command="SetUp" number_of_elements="3" default_values="0 0 1">
        <Documentation>
          The direction against gravity. A level is a coordinate along it. A two-dimensional run in x and y
          takes y in place of z.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
        <Visibility replace_input="0"/>
        <View type="XYChartView"/>
        <Representation view="XYChartView" type="SPHMeasureChart"/>
        <Plotable/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="SPHFlow" class="vtkSPHFlow" label="SPH Flow"
                 base_proxygroup="internal_filters" base_proxyname="SPHSettings" executive="vtkSPHExecutive">
      <Documentation short_help="The flow through a mesh, over time.">
        For each time step, the volume and the mass that flow through a mesh along its normals in a unit of
        time, and the volume of all the liquid.
      </Documentation>
      <InputProperty name="Surface" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          The mesh, such as a Plane, or a Line in a two-dimensional run. To measure a whole channel, let it
          reach a support radius beyond the walls.
        </Documentation>
      </InputProperty>
      <StringVectorProperty name="VelocityArray" command="SetVelocityArray" number_of_elements="1"
                            default_values="Auto">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>The array of the velocity. Auto knows the names that simulation codes use.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
        <Visibility replace_input="0"/>
        <View type="XYChartView"/>
        <Representation view="XYChartView" type="SPHMeasureChart"/>
        <Plotable/>
      </Hints>
    </SourceProxy>

    <SourceProxy name="SPHForce" class="vtkSPHForce" label="SPH Force"
                 base_proxygroup="internal_filters" base_proxyname="SPHSettings" executive="vtkSPHExecutive">
      <Documentation short_help="The force of a liquid's pressure on a body, over time.">
        For each time step, the force and the torque of the liquid's pressure on a mesh or on boundary
        particles. Viscous forces are not included.
      </Documentation>
      <InputProperty name="Body" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>
          Boundary particles, which give the force that the simulation applied, or a mesh. It may move.
        </Documentation>
      </InputProperty>
      <StringVectorProperty name="Markers" command="SetMarkers" number_of_elements="1" default_values="">
        <Documentation>
          Whole numbers, such as "12, 21". Only the boundary particles with one of these markers count. Empty
          takes all.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="MarkerArray" command="SetMarkerArray" number_of_elements="1"
                            default_values="Mk" panel_visibility="advanced">
        <Documentation>The array of the body that holds the markers.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Point" command="SetPoint" number_of_elements="3" default_values="0 0 0">
        <Documentation>The point about which the torque is taken.</Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="PressureArray" command="SetPressureArray" number_of_elements="1"
                            default_values="Auto">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>The array of the pressure. Auto knows the names that simulation codes use.</Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
        <Visibility replace_input="0"/>
        <View type="XYChartView"/>
        <Representation view="XYChartView" type="SPHMeasureChart"/>
        <Plotable/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>

  <ProxyGroup name="representations">
    <ChartRepresentationProxy name="SPHMeasureChart" class="vtkXYChartRepresentation"
                              base_proxygroup="representations" base_proxyname="XYChartRepresentation"
                              processes="client|dataserver|renderserver" post_creation="SetChartTypeToLine">
      <Documentation>A line chart that begins with a table's main results.</Documentation>
      <Hints>
        <InitializationHelper class="vtkSMSPHChartHelper"/>
      </Hints>
    </ChartRepresentationProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
