<ServerManagerConfiguration>
  <ProxyGroup name="internal_writers">
    <Proxy name="SPHMapWriter">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="0">
          <DataType value="vtkImageData"/>
        </DataTypeDomain>
        <Documentation>A map, a slice or a grid.</Documentation>
      </InputProperty>
      <StringVectorProperty name="FileName" command="SetFileName" number_of_elements="1"
                            panel_visibility="never">
        <Documentation>The file, which is replaced if it exists.</Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Array" command="SetArray" number_of_elements="1" default_values="Auto">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The one array of a .npy file, and the primary image of FITS. Auto takes the map itself, or the
          density of a slice or a grid.
        </Documentation>
      </StringVectorProperty>
    </Proxy>
  </ProxyGroup>
  <ProxyGroup name="writers">
    <WriterProxy name="SPHFitsWriter" class="vtkSPHMapWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="SPHMapWriter" executive="vtkSPHExecutive">
      <Documentation short_help="FITS image with coordinates and units.">
        Saves a map, a slice or a grid as FITS, with its coordinates and units. Further arrays are extensions.
      </Documentation>
      <StringVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="FITS"
                            panel_visibility="never">
        <Documentation>The format of the file.</Documentation>
      </StringVectorProperty>
      <Hints>
        <Property name="Input" show="0"/>
        <Property name="FileName" show="0"/>
        <WriterFactory extensions="fits" file_description="FITS image with coordinates and units"/>
      </Hints>
    </WriterProxy>
    <WriterProxy name="SPHNpyWriter" class="vtkSPHMapWriter" supports_parallel="1"
                 base_proxygroup="internal_writers" base_proxyname="SPHMapWriter" executive="vtkSPHExecutive">
      <Documentation short_help="NumPy array.">
        Saves one array of a map, a slice or a grid for numpy.load, indexed [row, column] or [z, y, x].
      </Documentation>
      <StringVectorProperty name="Format" command="SetFormat" number_of_elements="1" default_values="NumPy"
                            panel_visibility="never">
        <Documentation>The format of the file.</Documentation>
      </StringVectorProperty>
      <Hints>
        <Property name="Input" show="0"/>
        <Property name="FileName" show="0"/>
        <WriterFactory extensions="npy" file_description="NumPy array"/>
      </Hints>
    </WriterProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
