<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHFrame" class="vtkSPHFrame" label="SPH Frame"
                 base_proxygroup="internal_filters" base_proxyname="SPHBodyFilter"
                 executive="vtkSPHExecutive">
      <Documentation short_help="Centre the particles, and turn a disc face-on or edge-on.">
        The particles in a frame of reference that is found anew at each time step. Its origin is at 0 and at
        rest, and with Periodic the box is wrapped around it. Every floating-point array of three components
        turns as a vector.
      </Documentation>
      <InputProperty name="Reference" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>
          Optional: the particles that define the frame, such as the gas for an input of stars. The settings
          of arrays and kernel are then for these.
        </Documentation>
        <Hints><Optional/></Hints>
      </InputProperty>
      <InputProperty name="Sinks" command="SetInputConnection" port_index="2">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>Optional: the particles whose heaviest is the origin "Sink".</Documentation>
        <Hints><Optional/></Hints>
      </InputProperty>
      <StringVectorProperty name="Origin" command="SetOrigin" number_of_elements="1"
                            default_values="Densest Point">
        <StringListDomain name="list">
          <String value="Densest Point"/>
          <String value="Centre Of Mass"/>
          <String value="Sink"/>
          <String value="Particle"/>
          <String value="Point"/>
        </StringListDomain>
        <Documentation>
          Densest Point is the peak of the density at the densest particle. Sink is the heaviest of the input
          Sinks, or else of the particles.
        </Documentation>
      </StringVectorProperty>
      <IdTypeVectorProperty name="ParticleID" command="SetParticleID" number_of_elements="1"
                            default_values="0">
        <Documentation>The ID of the particle to follow.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Origin" value="Particle"/>
        </Hints>
      </IdTypeVectorProperty>
      <StringVectorProperty name="IDArray" command="SetIDArray" number_of_elements="1" default_values="Auto">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>The array of the particles' IDs. Auto knows the usual names.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Origin" value="Particle"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="Point" command="SetPoint" number_of_elements="3" default_values="0 0 0">
        <Documentation>
          The origin. It is at rest, or with a Radius moves with the mass within that.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="Origin" value="Point"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="Orientation" command="SetOrientation" number_of_elements="1"
                            default_values="As Is">
        <StringListDomain name="list">
          <String value="As Is"/>
          <String value="Face On"/>
          <String value="Edge On"/>
        </StringListDomain>
        <Documentation>
          Face On turns the angular momentum around the origin to +z, and Edge On to +y. A turned frame has no
          periodic box.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Radius" command="SetRadius" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Only particles this near to the origin give its velocity, the angular momentum and a centre of mass.
          0 takes all for a centre of mass, and else the object around the origin.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="VelocityArray" command="SetVelocityArray" number_of_elements="1"
                            default_values="Auto" panel_visibility="advanced">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <String value="None"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The array from which the origin's velocity is taken away, and that gives the angular momentum. Auto
          knows the usual names.
        </Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
