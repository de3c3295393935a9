<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHProfile" class="vtkSPHProfile" label="SPH Profile"
                 base_proxygroup="internal_filters" base_proxyname="SPHBodyFilter"
                 executive="vtkSPHExecutive">
      <Documentation short_help="The mass and the means of arrays, by radius or by any array.">
        A table with the middle of each bin, its particles, its mass and the mass-weighted means of arrays. A
        radius adds ShellDensity, and a cylindrical one SurfaceDensity and ScaleHeight. With a second binning
        it is a map of the mass, as in a phase diagram. Apply SPH Frame first to choose the centre and the
        axis.
      </Documentation>
      <StringVectorProperty name="BinBy" command="SetBinBy" number_of_elements="1" default_values="Radius">
        <SPHArrayDomain name="list">
          <String value="Radius"/>
          <String value="Cylindrical Radius"/>
          <String value="Height"/>
          <String value="Density"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The distance from 0, the distance from the z axis, z itself, or an array. A vector gives its
          magnitude.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Range" command="SetRange" number_of_elements="2" default_values="0 0">
        <Documentation>
          The lowest and the highest value that is binned. All 0 takes those of the particles.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Bins" command="SetBins" number_of_elements="1" default_values="64">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The number of bins. There may be up to 2^22 in all.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Logarithmic" command="SetLogarithmic" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Space the bins evenly in the logarithm.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="SecondBinBy" command="SetSecondBinBy" number_of_elements="1"
                            default_values="None">
        <SPHArrayDomain name="list">
          <String value="None"/>
          <String value="Radius"/>
          <String value="Cylindrical Radius"/>
          <String value="Height"/>
          <String value="Density"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          None gives a table. Anything else gives an image with this quantity along y. Choose it before the
          first Apply, which opens the fitting view.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="SecondRange" command="SetSecondRange" number_of_elements="2"
                            default_values="0 0">
        <Documentation>
          The lowest and the highest value that is binned. All 0 takes those of the particles.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="SecondBinBy" value="None" inverse="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="SecondBins" command="SetSecondBins" number_of_elements="1" default_values="64">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>The number of bins. There may be up to 2^22 in all.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="SecondBinBy" value="None" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <IntVectorProperty name="SecondLogarithmic" command="SetSecondLogarithmic" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Space the bins evenly in the logarithm. The map then has log10 as that coordinate.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility"
                                   property="SecondBinBy" value="None" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <StringVectorProperty name="PointArrays" command="AddPointArray" clean_command="ClearPointArrays"
                            repeat_command="1" number_of_elements_per_command="1">
        <SPHFieldsDomain name="array_list">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHFieldsDomain>
        <Documentation>
          The arrays that get a mean. If none is chosen, a table has every floating-point array, and a map
          none.
        </Documentation>
        <Hints><NoDefault/></Hints>
      </StringVectorProperty>
      <StringVectorProperty name="VelocityArray" command="SetVelocityArray" number_of_elements="1"
                            default_values="Auto" panel_visibility="advanced">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <String value="None"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The array that also gives RadialVelocity and RotationVelocity, if it gets a mean. Auto knows the
          usual names.
        </Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
