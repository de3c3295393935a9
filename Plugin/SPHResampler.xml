<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <!-- The base proxy of the filters that sum many arrays at points. -->
    <SourceProxy name="SPHResampler" base_proxygroup="internal_filters" base_proxyname="SPHSettings">
      <StringVectorProperty name="PointArrays" command="AddPointArray" clean_command="ClearPointArrays"
                            repeat_command="1" number_of_elements_per_command="1">
        <SPHFieldsDomain name="array_list">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHFieldsDomain>
        <Documentation>
          The arrays whose fields become point arrays of the output. If none is chosen, they are every
          floating-point array and the density, also where that is derived.
        </Documentation>
      </StringVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
