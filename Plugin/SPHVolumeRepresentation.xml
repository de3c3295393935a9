<ServerManagerConfiguration>
  <ProxyGroup name="representations">
    <!-- SPHVolumeDisplay.xml.in adds this to ParaView's displays, and gives its properties the prefix SPH. -->
    <SPHVolumeProxy name="SPHVolumeRepresentation" class="vtkSPHVolumeRepresentation"
                    base_proxygroup="internal_filters" base_proxyname="SPHSettings"
                    processes="client|renderserver|dataserver">
      <!-- These follow the display's properties of the same names, so their defaults must agree. -->
      <IntVectorProperty name="Visibility" command="SetVisibility" number_of_elements="1"
                         default_values="1"/>
      <StringVectorProperty name="ColorArrayName" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2"/>
      <StringVectorProperty name="BlockSelectors" command="AddBlockSelector" number_of_elements="1"
                            default_values="/" clean_command="RemoveAllBlockSelectors" repeat_command="1"
                            number_of_elements_per_command="1"/>
      <ProxyProperty name="LookupTable" command="SetColorMap" null_on_empty="1"/>
      <DoubleVectorProperty name="DiffuseColor" command="SetSolidColor" number_of_elements="3"
                            default_values="1 1 1"/>
      <DoubleVectorProperty name="Opacity" command="SetOpacity" number_of_elements="1" default_values="1"/>
      <DoubleVectorProperty name="Ambient" command="SetAmbient" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="Diffuse" command="SetDiffuse" number_of_elements="1" default_values="1"/>
      <DoubleVectorProperty name="Specular" command="SetSpecular" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="SpecularPower" command="SetSpecularPower" number_of_elements="1"
                            default_values="100"/>
      <DoubleVectorProperty name="Position" command="SetPosition" number_of_elements="3"
                            default_values="0 0 0"/>
      <DoubleVectorProperty name="Scale" command="SetScale" number_of_elements="3" default_values="1 1 1"/>
      <DoubleVectorProperty name="Orientation" command="SetOrientation" number_of_elements="3"
                            default_values="0 0 0"/>
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3" default_values="0 0 0"/>

      <ProxyProperty name="ScalarOpacityFunction" command="SetColorArrayOpacity" null_on_empty="1"
                     panel_visibility="never"/>
      <DoubleVectorProperty name="ScalarOpacityUnitDistance" command="SetUnitDistance"
                            number_of_elements="1" default_values="0">
        <Documentation>
          An opacity is that of a layer this thick. 0 is replaced by a distance that suits the data.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Composite"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="OpacityArray" command="SetOpacityArray" number_of_elements="1"
                            default_values="None">
        <SPHArrayDomain name="list">
          <String value="None"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The point array that drives opacity, through that array's own opacity function. None uses the colour
          array.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Composite"/>
        </Hints>
      </StringVectorProperty>
      <ProxyProperty name="OpacityFunction" command="SetOpacityArrayOpacity" null_on_empty="1"
                     panel_widget="sph_opacity">
        <Documentation>
          The opacity of each value of the opacity array. Click to add a point, and drag to move it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Composite"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHOpacityArray"
                                   value="None" inverse="1"/>
        </Hints>
      </ProxyProperty>
      <StringVectorProperty name="BlendMode" command="SetBlendMode" number_of_elements="1"
                            default_values="Composite">
        <StringListDomain name="list">
          <String value="Composite"/>
          <String value="Maximum Intensity"/>
          <String value="Column Integral"/>
          <String value="Weighted Average"/>
          <String value="Isosurface"/>
        </StringListDomain>
        <Documentation>How the field along a ray becomes a pixel.</Documentation>
      </StringVectorProperty>
      <!-- ParaView's "command_button" would recreate the representation, and so cut it off from its view. -->
      <Property name="RescaleToProjection" panel_widget="sph_command">
        <Documentation>
          Spread the colour map over the maxima, integrals or averages that are in view.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   values="Composite Isosurface" inverse="1"/>
        </Hints>
      </Property>
      <DoubleVectorProperty name="IsoValues" command="AddIsoValue" clean_command="RemoveAllIsoValues"
                            repeat_command="1" number_of_elements_per_command="1">
        <Documentation>
          The values of the field whose surfaces are drawn, up to 16. Shade shows their shape.
        </Documentation>
        <Hints>
          <ShowComponentLabels><ComponentLabel component="0" label="Value"/></ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Isosurface"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="IsoOpacities" command="AddIsoOpacity"
                            clean_command="RemoveAllIsoOpacities" repeat_command="1"
                            number_of_elements_per_command="1">
        <Documentation>
          The opacity of each surface. One without takes it from the opacity function.
        </Documentation>
        <Hints>
          <ShowComponentLabels><ComponentLabel component="0" label="Opacity"/></ShowComponentLabels>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Isosurface"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="Shade" command="SetShade" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Light the field by its gradient, with the display's Ambient, Diffuse and Specular settings.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   values="Composite Isosurface"/>
        </Hints>
      </IntVectorProperty>

      <IntVectorProperty name="CropToBox" command="SetCropToBox" number_of_elements="1" default_values="0"
                         panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>Draw only the field inside the crop box.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="CropBox" command="SetCropBox" number_of_elements="6"
                            default_values="0 1 0 1 0 1" panel_visibility="advanced">
        <Documentation>xmin, xmax, ymin, ymax, zmin, zmax, in the data's coordinates.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHCropToBox"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="CropByPlane" command="SetCropByPlane" number_of_elements="1"
                         default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draw only the field on the side of the crop plane that its normal points to.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="CropPlaneOrigin" command="SetCropPlaneOrigin" number_of_elements="3"
                            default_values="0 0 0" panel_visibility="advanced">
        <Documentation>A point of the crop plane, in the data's coordinates.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHCropByPlane"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CropPlaneNormal" command="SetCropPlaneNormal" number_of_elements="3"
                            default_values="1 0 0" panel_visibility="advanced">
        <Documentation>It points to the side that is drawn.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHCropByPlane"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <StringVectorProperty name="Backend" command="SetBackend" number_of_elements="1"
                            default_values="Auto" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Auto"/>
          <String value="OpenGL"/>
          <String value="CPU"/>
        </StringListDomain>
        <Documentation>
          Auto uses OpenGL on a GPU that passes a self-test and is faster than the CPU.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="PixelTolerance" command="SetPixelTolerance" number_of_elements="1"
                            default_values="0.003" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Rays are saved where that changes a colour by less than this. 0 casts a ray for every pixel.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1"
                         default_values="256" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>One frame's working memory, in MiB.</Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Statistics" command="GetStatistics" number_of_elements="1"
                            default_values="{}" information_only="1" panel_visibility="default"
                            panel_widget="sph_status">
        <Documentation>The last frame and what Auto chose, as JSON.</Documentation>
      </StringVectorProperty>

      <!-- For vtkSMSPHVolumeProxy alone. -->
      <DoubleVectorProperty name="SuggestedUnitDistance" command="GetSuggestedUnitDistance"
                            number_of_elements="1" default_values="0" information_only="1"/>
      <DoubleVectorProperty name="ColorArrayLook" command="GetColorArrayLook" information_only="1"
                            si_class="vtkSIDataArrayProperty"/>
      <DoubleVectorProperty name="OpacityArrayLook" command="GetOpacityArrayLook" information_only="1"
                            si_class="vtkSIDataArrayProperty"/>
      <DoubleVectorProperty name="ProjectedRange" command="GetProjectedRange" information_only="1"
                            si_class="vtkSIDataArrayProperty"/>
    </SPHVolumeProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
