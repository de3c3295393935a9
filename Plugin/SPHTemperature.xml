<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHTemperature" class="vtkSPHTemperature" label="SPH Temperature"
                 executive="vtkSPHExecutive">
      <Documentation short_help="The temperature from the internal energy.">
        The particles with the array Temperature, in kelvin, of an ideal gas of hydrogen and helium.
      </Documentation>
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <Documentation>The particles, with their internal energy for each mass.</Documentation>
      </InputProperty>
      <StringVectorProperty name="InternalEnergyArray" command="SetInternalEnergyArray" number_of_elements="1"
                            default_values="Auto">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The array of the internal energy for each mass. Auto knows the usual names.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="EnergyUnit" command="SetEnergyUnit" number_of_elements="1"
                            default_values="">
        <Documentation>
          The unit of that array, such as km^2/s^2 or erg/g. Empty takes the one that the file states.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Gamma" command="SetGamma" number_of_elements="1"
                            default_values="1.6666666666666667">
        <DoubleRangeDomain name="range" min="1"/>
        <Documentation>The adiabatic index.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MolecularWeight" command="SetMolecularWeight" number_of_elements="1"
                            default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The mean mass of a free particle, in proton masses. 0 takes it from the abundance of electrons, or
          else takes the gas as neutral below 10,000 K and ionised above.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="HydrogenFraction" command="SetHydrogenFraction" number_of_elements="1"
                            default_values="0.76" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>Hydrogen's share of the mass, where Molecular Weight is 0.</Documentation>
      </DoubleVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
