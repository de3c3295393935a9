<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHProjection" class="vtkSPHProjection" label="SPH Projection"
                 base_proxygroup="internal_filters" base_proxyname="SPHFilter" executive="vtkSPHExecutive">
      <Documentation short_help="Column integrals as an image.">
        The field's integral along any direction, averaged over each cell of an image. Of the density, this is
        the column density.
      </Documentation>
      <StringVectorProperty name="Axis" command="SetAxis" number_of_elements="1" default_values="Z">
        <StringListDomain name="list">
          <String value="X"/>
          <String value="Y"/>
          <String value="Z"/>
          <String value="Normal"/>
        </StringListDomain>
        <Documentation>The axis along which the field is integrated. Normal takes any direction.</Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Normal" command="SetNormal" number_of_elements="3" default_values="0 0 1">
        <Documentation>The direction along which the field is integrated.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Axis" value="Normal"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Up" command="SetUp" number_of_elements="3" default_values="0 0 0">
        <Documentation>
          The direction of the image's columns. All 0 takes z, or y where the normal is nearest to z.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Axis" value="Normal"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="Quantity" command="SetQuantity" number_of_elements="1"
                            default_values="Field">
        <StringListDomain name="list">
          <String value="Field"/>
          <String value="Line Of Sight Velocity"/>
          <String value="Velocity Dispersion"/>
        </StringListDomain>
        <Documentation>
          The field's column, or the mean velocity away from the viewer, or its standard deviation. Those two
          are weighted by the mass, or by Weight Array, and Scalar Array may name the velocity.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="WeightArray" command="SetWeightArray" number_of_elements="1"
                            default_values="None">
        <SPHArrayDomain name="list">
          <String value="None"/>
          <String value="Density"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          None, or an array w. The map is then the column of the field times w over the column of w: with the
          density, a mass-weighted mean.
        </Documentation>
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
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3" default_values="0 0 0">
        <Documentation>The middle of the map. If it and Size are all 0, Bounds place the map.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Size" command="SetSize" number_of_elements="3" default_values="0 0 0">
        <Documentation>
          The width, the height and the depth, along the map's own axes. A 0 takes all that there is.
        </Documentation>
      </DoubleVectorProperty>
      <StringVectorProperty name="Unit" command="SetUnit" number_of_elements="1" default_values="">
        <Documentation>
          The unit of the map, such as g/cm^2 or Msun/pc^2. Without one, the numbers are the data's own.
          Lengths do not change.
        </Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
