<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHLineProfile" class="vtkSPHLineProfile" label="SPH Line Profile"
                 base_proxygroup="internal_filters" base_proxyname="SPHFilter" executive="vtkSPHExecutive">
      <Documentation short_help="The field along a line.">
        The field along a line, as SPH Volume draws it and as the direct sum of the kernels gives it.
      </Documentation>
      <!-- With a default of their own, points that a script sets to it would be replaced by the domain's. -->
      <DoubleVectorProperty name="Point1" command="SetPoint1" number_of_elements="3" default_values="none">
        <SPHCurrentInputDomain name="current"/>
        <BoundsDomain name="range" mode="normal" default_mode="min">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>Where the line starts.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Point2" command="SetPoint2" number_of_elements="3" default_values="none">
        <SPHCurrentInputDomain name="current"/>
        <BoundsDomain name="range" mode="normal" default_mode="max">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>Where the line ends.</Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="1"
                         default_values="1000">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The number of segments, up to a million.</Documentation>
      </IntVectorProperty>
      <PropertyGroup label="Line" panel_widget="InteractiveLine">
        <Property function="Point1WorldPosition" name="Point1"/>
        <Property function="Point2WorldPosition" name="Point2"/>
        <Property function="Input" name="Input"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="SPH"/>
        <View type="XYChartView"/>
        <Plotable/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
