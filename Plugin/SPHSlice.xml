<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHSlice" class="vtkSPHSlice" label="SPH Slice"
                 base_proxygroup="internal_filters" base_proxyname="SPHResampler" executive="vtkSPHExecutive">
      <Documentation short_help="The fields on a plane, as an image.">
        The fields of the particles' arrays on a rectangle of any tilt, as the points of an image.
      </Documentation>
      <!-- With a default of their own, values that a script sets to it would be replaced by the domain's. -->
      <DoubleVectorProperty name="Origin" command="SetOrigin" number_of_elements="3" default_values="none">
        <SPHCurrentInputDomain name="current"/>
        <BoundsDomain name="range" mode="normal" default_mode="mid">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </BoundsDomain>
        <Documentation>The middle of the rectangle.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Normal" command="SetNormal" number_of_elements="3" default_values="none">
        <SPHCurrentInputDomain name="current"/>
        <SPHLayoutDomain name="default">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHLayoutDomain>
        <Documentation>
          The normal of the plane. A two-dimensional run is always sliced in its own.
        </Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Plane" panel_widget="InteractivePlane">
        <Property function="Origin" name="Origin"/>
        <Property function="Normal" name="Normal"/>
        <Property function="Input" name="Input"/>
      </PropertyGroup>
      <DoubleVectorProperty name="Up" command="SetUp" number_of_elements="3" default_values="0 0 0">
        <Documentation>
          The direction of the image's columns. All 0 takes z, or y where the normal is nearest to z.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="Size" command="SetSize" number_of_elements="2" default_values="0 0">
        <Documentation>
          The width and the height. A 0 covers the periodic box, or else all supports.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Resolution" command="SetResolution" number_of_elements="2"
                         default_values="512 512">
        <Documentation>The points along the width and the height, up to 2^28 in all.</Documentation>
      </IntVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
