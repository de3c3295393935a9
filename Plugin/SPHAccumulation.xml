<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHAccumulation" class="vtkSPHAccumulation" label="SPH Accumulation"
                 base_proxygroup="internal_filters" base_proxyname="SPHFilter" executive="vtkSPHExecutive">
      <Documentation short_help="Floating-point sums beside the exact integers.">
        The field on a grid, accumulated along z in single precision, in single precision with slices, and in
        exact integers. It shows why SPH Volume uses the last.
      </Documentation>
      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="3"
                         default_values="64 64 64">
        <Documentation>The cells along each axis, up to 67 million in all.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Bounds" command="SetBounds" number_of_elements="6"
                            default_values="0 0 0 0 0 0">
        <Documentation>
          xmin, xmax, ymin, ymax, zmin, zmax. All 0 takes the periodic box, or else the box of all supports.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Slices" command="SetSlices" number_of_elements="1" default_values="10">
        <IntRangeDomain name="range" min="1" max="1000"/>
        <Documentation>How often the sliced sum begins afresh along a ray.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
