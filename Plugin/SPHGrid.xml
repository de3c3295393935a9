<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHGrid" class="vtkSPHGrid" label="SPH Grid"
                 base_proxygroup="internal_filters" base_proxyname="SPHResampler" executive="vtkSPHExecutive">
      <Documentation short_help="The fields on a regular grid.">
        The fields of the particles' arrays at the points of a regular grid, for Contour, Stream Tracer and
        other programs.
      </Documentation>
      <DoubleVectorProperty name="Bounds" command="SetBounds" number_of_elements="6"
                            default_values="0 0 0 0 0 0">
        <Documentation>
          xmin, xmax, ymin, ymax, zmin, zmax. All 0 takes the periodic box, or else the box of all supports.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="3"
                         default_values="none">
        <SPHCurrentInputDomain name="current"/>
        <SPHLayoutDomain name="default">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHLayoutDomain>
        <!-- The panel goes by the domain with the last name, and has no controls for ours. -->
        <IntRangeDomain name="range" min="1 1 1"/>
        <Documentation>
          The points along each axis, up to 2^28 in all. A single one lies in the middle.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="CellMeans" command="SetCellMeans" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Give each point the mean over the cell around it, so that the grid keeps the mass of particles that
          are smaller than a cell. Without Bounds, those cells then fill a periodic box exactly.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Proportions" command="SetProportions" number_of_elements="3"
                            default_values="0 0 0" panel_visibility="advanced">
        <Documentation>
          Without Bounds, the box around the particles is widened to these ratios of its sides, so that the
          cells keep their shape as a flow spreads. They are proposed with Resolution. All 0 widens nothing.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
