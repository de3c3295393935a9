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

      <StringVectorProperty name="Look" number_of_elements="1" default_values="Custom">
        <StringListDomain name="list">
          <String value="Custom"/>
          <String value="Auto"/>
          <String value="Gas"/>
          <String value="Column Density"/>
          <String value="Liquid"/>
          <String value="Water"/>
          <String value="Slice"/>
        </StringListDomain>
        <Documentation>
          Sets the mode, the array, the colours and the opacity once, to suit the particles. Auto chooses among
          the others.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="WholeRun" number_of_elements="1"
                         default_values="1" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          A look, its colours and Face Particles suit the first, the middle and the last time step, which
          are read for that. Otherwise they suit the step that is shown.
        </Documentation>
      </IntVectorProperty>
      <Property name="ZoomToParticles" panel_widget="sph_command">
        <Documentation>Fill the view with the bulk of the particles, and leave strays out.</Documentation>
      </Property>
      <Property name="FaceParticles" panel_widget="sph_command">
        <Documentation>Turn the camera to the side that shows most, and zoom to the particles.</Documentation>
      </Property>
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
          <String value="Slice"/>
          <String value="Free Surface"/>
        </StringListDomain>
        <Documentation>How the field along a ray becomes a pixel.</Documentation>
      </StringVectorProperty>
      <!-- ParaView's "command_button" would recreate the representation, and so cut it off from its view. -->
      <Property name="RescaleToProjection" panel_widget="sph_command">
        <Documentation>
          Spread the colour map over the maxima, integrals, averages or values of the slice that are in view.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   values="Composite Isosurface" inverse="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Free Surface" inverse="1"/>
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
      <DoubleVectorProperty name="SlicePlaneOrigin" label="Origin" command="SetSlicePlaneOrigin"
                            number_of_elements="3" default_values="0 0 0" panel_widget="sph_plane">
        <Documentation>A point of the slice's plane, in the data's coordinates.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Slice"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SlicePlaneNormal" label="Normal" command="SetSlicePlaneNormal"
                            number_of_elements="3" default_values="0 0 1" panel_visibility="never">
        <Documentation>It is perpendicular to the slice.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="SurfaceLevel" command="SetSurfaceLevel" number_of_elements="1"
                            default_values="0.5">
        <DoubleRangeDomain name="range" min="0.01" max="1"/>
        <Documentation>
          The share of space that the liquid fills at its surface. A lower one makes it thicker.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Free Surface"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="KeepDrops" command="SetKeepDrops" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Keep drops and thin sheets, which would lie outside the surface.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Free Surface"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="Smoothing" command="SetSmoothing" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          Evens out the bumps of single particles. 0 leaves them.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Free Surface"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="TintDepth" command="SetTintDepth" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Above 0 the liquid is clear and reflects as water does. A layer this thick, in the data's unit of
          length, replaces 63 % of what lies behind it by the liquid's colour.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Free Surface"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="LightElevation" command="SetLightElevation" number_of_elements="1"
                            default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="-90" max="90"/>
        <Documentation>
          How many degrees above the camera the light of a surface or a shaded field stands.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="GeometryOnTop" command="SetGeometryOnTop" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Stars, arrows and other geometry lie over the map or the slice, and do not cut it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   values="Composite Isosurface" inverse="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHBlendMode"
                                   value="Free Surface" inverse="1"/>
        </Hints>
      </IntVectorProperty>
      <StringVectorProperty name="Unit" command="SetUnit" number_of_elements="1"
                            default_values="">
        <Documentation>
          The unit of the colours and the legend, such as g/cm^2 or km/h. Auto takes the customary one.
          Empty keeps the file's numbers.
        </Documentation>
      </StringVectorProperty>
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

      <IntVectorProperty name="CropToBox" command="SetCropToBox" number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>Draw only the field inside the crop box.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="CropBox" command="SetCropBox" number_of_elements="6"
                            default_values="0 1 0 1 0 1" panel_widget="sph_box">
        <Documentation>xmin, xmax, ymin, ymax, zmin, zmax, in the data's coordinates.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHCropToBox"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <IntVectorProperty name="CropByPlane" command="SetCropByPlane" number_of_elements="1"
                         default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Draw only the field on the side of the crop plane that its normal points to.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="CropPlaneOrigin" label="Origin" command="SetCropPlaneOrigin"
                            number_of_elements="3" default_values="0 0 0" panel_widget="sph_plane">
        <Documentation>A point of the crop plane, in the data's coordinates.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHCropByPlane"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CropPlaneNormal" label="Normal" command="SetCropPlaneNormal"
                            number_of_elements="3" default_values="1 0 0" panel_visibility="never">
        <Documentation>It points to the side that is drawn.</Documentation>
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
      <StringVectorProperty name="Sweep" command="SetSweep" number_of_elements="1"
                            default_values="Binned" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Binned"/>
          <String value="Sorted"/>
        </StringListDomain>
        <Documentation>
          Sorted draws by the paper's three passes as written, with a ray for every pixel. It is a reference, and
          far slower than Binned, which sums the same integers.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="PixelTolerance" command="SetPixelTolerance" number_of_elements="1"
                            default_values="0.003" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Sets how far apart the rays lie, and is roughly the error of a colour. 0 casts a ray for every pixel.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="MemoryLimit" command="SetMemoryLimit" number_of_elements="1"
                         default_values="256" panel_visibility="advanced">
        <IntRangeDomain name="range" min="1"/>
        <Documentation>
          One frame's working memory, in MiB. If its sums fit, a change of colours starts from them.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Statistics" command="GetStatistics" number_of_elements="1"
                            default_values="{}" information_only="1" panel_visibility="default"
                            panel_widget="sph_status">
        <Documentation>The last frame and what Auto chose, as JSON.</Documentation>
      </StringVectorProperty>

      <!-- What vtkSMSPHVolumeProxy has done. Undo takes these back, and state files and traces lack them. -->
      <IntVectorProperty name="Styled" number_of_elements="1" default_values="0"/>
      <StringVectorProperty name="PickedArray" number_of_elements="1" default_values=""/>
      <DoubleVectorProperty name="FittedDistance" number_of_elements="1" default_values="0"/>
      <DoubleVectorProperty name="AimedCamera" number_of_elements="4" default_values="0 0 0 0"/>

      <!-- What it asks the server. -->
      <DoubleVectorProperty name="PipelineTime" command="GetPipelineTime" number_of_elements="1"
                            default_values="0" information_only="1"/>
      <DoubleVectorProperty name="SuggestedUnitDistance" command="GetSuggestedUnitDistance"
                            number_of_elements="1" default_values="0" information_only="1"/>
      <IntVectorProperty name="DrawnDimensions" command="GetDrawnDimensions" number_of_elements="1"
                         default_values="3" information_only="1"/>
      <DoubleVectorProperty name="UnitFactor" command="GetUnitFactor" number_of_elements="1"
                            default_values="1" information_only="1"/>
      <StringVectorProperty name="UnitLabel" command="GetUnitLabel" number_of_elements="1"
                            default_values="" information_only="1"/>
      <DoubleVectorProperty name="Subject" command="GetSubject" information_only="1"
                            si_class="vtkSIDataArrayProperty"/>
      <DoubleVectorProperty name="ColorArrayLook" command="GetColorArrayLook" information_only="1"
                            si_class="vtkSIDataArrayProperty"/>
      <DoubleVectorProperty name="OpacityArrayLook" command="GetOpacityArrayLook" information_only="1"
                            si_class="vtkSIDataArrayProperty"/>
      <DoubleVectorProperty name="ProjectedRange" command="GetProjectedRange" information_only="1"
                            si_class="vtkSIDataArrayProperty"/>
    </SPHVolumeProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
