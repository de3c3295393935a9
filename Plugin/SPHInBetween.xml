<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHInBetween" class="vtkSPHInBetween" label="SPH In Between"
                 base_proxygroup="internal_filters" base_proxyname="SPHBodyFilter"
                 executive="vtkSPHExecutive">
      <Documentation short_help="The particles at any time between two steps.">
        Follows each particle by its ID, on the curve that its places and velocities give, also across the
        faces of a periodic box. The mass of a particle that comes or goes fades in or out. It keeps two steps
        in memory.
      </Documentation>
      <IntVectorProperty name="FramesBetween" command="SetFramesBetween" number_of_elements="1"
                         default_values="3">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The time steps that it adds between two of the input, up to 1,000. Any other time can be asked for
          too.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="IDArray" command="SetIDArray" number_of_elements="1" default_values="Auto">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <String value="None"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The array of the particles' IDs. Auto knows the usual names. Without one, they are matched by their
          order.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="VelocityArray" command="SetVelocityArray" number_of_elements="1"
                            default_values="Auto" panel_visibility="advanced">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <String value="None"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The array that bends the paths. Without one they are straight. Auto knows the usual names.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times of the input, and those between them.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
