<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHSurface" class="vtkSPHSurface" label="SPH Surface"
                 base_proxygroup="internal_filters" base_proxyname="SPHResampler" executive="vtkSPHExecutive">
      <Documentation short_help="The closed mesh of a liquid's surface.">
        The closed, smooth surface of a liquid, with outward normals and the normalised fields of the
        particles' arrays. That of a two-dimensional run is a curve.
      </Documentation>
      <DoubleVectorProperty name="Level" command="SetLevel" number_of_elements="1" default_values="0.5">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The sum of (m / density) W on the surface. It is 1 inside a liquid. A lower level keeps more spray.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="KeepDrops" command="SetKeepDrops" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keep drops and thin sheets, which fill too little space to reach the level. Calm liquid stays as it is.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Smoothing" command="SetSmoothing" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          From 0 to 1. It hides the bumps of single particles, and keeps the volume and the drops.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CellSize" command="SetCellSize" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The side of the cells in which the surface is sought. 0 takes a fifth of the usual support radius.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
