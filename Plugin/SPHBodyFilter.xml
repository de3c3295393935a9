<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <!-- The base proxy of the filters that sum no field. Its panel leaves out what only a field has. -->
    <SourceProxy name="SPHBodyFilter" base_proxygroup="internal_filters" base_proxyname="SPHSettings">
      <IntVectorProperty name="Normalize" number_of_elements="1" default_values="0" panel_visibility="never"
                         override="1"/>
      <DoubleVectorProperty name="LeastWeight" number_of_elements="1" default_values="0"
                            panel_visibility="never" override="1"/>
      <IntVectorProperty name="Periodic" command="SetNumberSetting" initial_string="Periodic"
                         number_of_elements="1" default_values="0" override="1">
        <BooleanDomain name="bool"/>
        <Documentation>Take distances and ways across the faces of the periodic box.</Documentation>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
