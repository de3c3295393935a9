<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHProbe" class="vtkSPHProbe" label="SPH Probe"
                 base_proxygroup="internal_filters" base_proxyname="SPHResampler" executive="vtkSPHExecutive">
      <Documentation short_help="The fields at the points of another data set.">
        Another data set, such as a wall or some sensors, with the fields of the particles' arrays at its
        points.
      </Documentation>
      <InputProperty name="Destination" command="SetInputConnection" port_index="1">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkDataSet"/>
        </DataTypeDomain>
        <Documentation>The data set at whose points the fields are summed. It may have up to 2^26.</Documentation>
      </InputProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
        <Visibility replace_input="0"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
