<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHProjection" class="vtkSPHProjection" label="SPH Projection"
                 base_proxygroup="internal_filters" base_proxyname="SPHFilter" executive="vtkSPHExecutive">
      <Documentation short_help="Column integrals as an image.">
        The field's integral along an axis, averaged over each cell of an image. Of the density, this is the
        column density.
      </Documentation>
      <StringVectorProperty name="Axis" command="SetAxis" number_of_elements="1" default_values="Z">
        <StringListDomain name="list">
          <String value="X"/>
          <String value="Y"/>
          <String value="Z"/>
        </StringListDomain>
        <Documentation>The axis along which the field is integrated.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="2"
                         default_values="256 256">
        <Documentation>The cells along the other two axes, each up to 8,192.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="Bounds" command="SetBounds" number_of_elements="6"
                            default_values="0 0 0 0 0 0">
        <Documentation>
          xmin, xmax, ymin, ymax, zmin, zmax. All 0 takes the periodic box, or else the box of all supports.
        </Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
