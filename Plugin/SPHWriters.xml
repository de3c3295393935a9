<ServerManagerConfiguration>
  <ProxyGroup name="internal_writers">
    <Proxy name="SPHMeshWriter" class="vtkSPHMeshWriter"
           base_proxygroup="internal_writers" base_proxyname="PLYWriter"/>
  </ProxyGroup>

  <!-- SaveData takes the first writer in the alphabet that accepts the data, and each of these comes before
       the one that it extends. -->
  <ProxyGroup name="writers">
    <PWriterProxy name="CSVWithUnitsWriter" class="vtkSPHTableWriter" file_name_method="SetFileName"
                  base_proxygroup="writers" base_proxyname="CSVWriter">
      <Documentation short_help="Writes a table as CSV, with units.">
        Writes a table as CSV, with the unit of each column in its heading.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection" panel_visibility="never" override="1">
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkTable"/>
        </DataTypeDomain>
        <SPHMarkDomain name="SPHUnits"/>
        <Documentation>A table that states its units.</Documentation>
      </InputProperty>
      <Hints>
        <WriterFactory extensions="csv txt tsv" file_description="CSV With Units"/>
        <InitializationHelper class="vtkSMCSVProxiesInitializationHelper"/>
      </Hints>
    </PWriterProxy>

    <PSWriterProxy name="PLYWithVelocityWriter" class="vtkParallelSerialWriter" file_name_method="SetFileName"
                   base_proxygroup="internal_writers" base_proxyname="ParallelSerialWriter">
      <Documentation short_help="Writes a liquid's surface as PLY, with its velocity.">
        Writes a mesh as PLY, and gives each vertex velocity_x, velocity_y and velocity_z.
      </Documentation>
      <SubProxy>
        <Proxy name="Writer" proxygroup="internal_writers" proxyname="SPHMeshWriter"/>
        <ExposedProperties>
          <Property name="FileType"/>
          <Property name="EnableColoring"/>
          <Property name="EnableAlpha"/>
          <Property name="ColorArrayName"/>
          <Property name="LookupTable"/>
        </ExposedProperties>
        <LinkProperties>
          <Property name="DummyInput" with_property="Input"/>
        </LinkProperties>
      </SubProxy>
      <InputProperty name="Input" command="SetInputConnection">
        <DataTypeDomain name="input_type">
          <DataType value="vtkPolyData"/>
        </DataTypeDomain>
        <SPHMarkDomain name="SPHCellSize"/>
        <Documentation>The output of SPH Surface, or a mesh that was made from it.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1">
        <Documentation>The file to write.</Documentation>
      </StringVectorProperty>
      <SubProxy>
        <Proxy name="PostGatherHelper" proxygroup="filters" proxyname="AppendPolyData"/>
      </SubProxy>
      <Hints>
        <Property name="Input" show="0"/>
        <Property name="FileName" show="0"/>
        <WriterFactory extensions="ply" file_description="PLY For Blender, With Velocity"/>
        <InitializationHelper class="vtkSMPLYWriterProxyInitializationHelper"/>
        <UseDocumentationForLabels/>
      </Hints>
    </PSWriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
