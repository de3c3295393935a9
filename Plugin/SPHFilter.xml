<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <!-- The base proxy of the filters: the shared settings, and the choice of a field.
         Attributes are not inherited, so each filter names its executive itself. -->
    <SourceProxy name="SPHFilter" base_proxygroup="internal_filters" base_proxyname="SPHSettings">
      <StringVectorProperty name="ScalarArray" command="SetInputArrayToProcess" number_of_elements="5"
                            element_types="0 0 0 0 2" default_values="0;0;0;0;Auto"
                            default_values_delimiter=";">
        <ArrayListDomain name="list" input_domain_name="particle_arrays" none_string="Auto">
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </ArrayListDomain>
        <Documentation>The array of the field. Auto is the density, stored or derived.</Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="Component" command="SetComponent" number_of_elements="1" default_values="-1"
                         panel_visibility="advanced">
        <IntRangeDomain name="range" min="-1"/>
        <Documentation>The component of a vector field, from 0. -1 is its magnitude.</Documentation>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
