<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SPHReportingProxy name="SPHErrorEstimate" class="vtkSPHErrorEstimate" label="SPH Error Estimate"
                       base_proxygroup="internal_filters" base_proxyname="SPHFilter" executive="vtkSPHExecutive">
      <Documentation short_help="How wrong the drawn field is.">
        The quanta and errors of the field that SPH Volume draws with the same settings: for each particle,
        each configuration and each band.
      </Documentation>
      <OutputPort name="Particles" index="0"/>
      <OutputPort name="Configurations" index="1"/>
      <OutputPort name="Bands" index="2"/>

      <!-- It holds nothing, and gives the chart its place in the panel. -->
      <ProxyProperty name="ConfigurationChooser" panel_widget="sph_configurations"/>
      <PropertyGroup label="Configurations"><Property name="ConfigurationChooser"/></PropertyGroup>

      <DoubleVectorProperty name="ApproximationError" command="GetApproximationError"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>E, the relative error of the polynomial pieces before rounding.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="QuantizationError" command="GetQuantizationError"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>Q, the estimated relative error from rounding, in the reported band.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="CombinedError" command="GetCombinedError"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>The root of the summed squares of E and Q.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="WorstCombinedError" command="GetWorstCombinedError"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>A bound on the combined error of any particle.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="MeasuredError" command="GetMeasuredError"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>
          The relative L2 error of the quantised field against the direct sum, on seeded rays.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="PiecesInUse" command="GetPiecesInUse"
                         number_of_elements="1" default_values="0" information_only="1"
                         panel_visibility="default">
        <Documentation>K, as it was set or chosen.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="OrderInUse" command="GetOrderInUse"
                         number_of_elements="1" default_values="0" information_only="1"
                         panel_visibility="default">
        <Documentation>D, as it was set or chosen.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="IntegerBitsInUse" command="GetIntegerBitsInUse"
                         number_of_elements="1" default_values="0" information_only="1"
                         panel_visibility="default">
        <Documentation>The width of the integers, as it was set or chosen.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="ReportedBand" command="GetReportedBand"
                         number_of_elements="1" default_values="0" information_only="1"
                         panel_visibility="default">
        <Documentation>The band with the largest Q, which the following describe.</Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LengthQuantum" command="GetLengthQuantum"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>The step to which knot positions are rounded.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ValueQuantum" command="GetValueQuantum"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>The value that an integer of 1 stands for.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="FieldBound" command="GetFieldBound"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>The value that the largest integer stands for.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="RepresentativeSmoothingLength" command="GetRepresentativeSmoothingLength"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>The smoothing length of the particle that Q is for.</Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="RepresentativeAmplitude" command="GetRepresentativeAmplitude"
                            number_of_elements="1" default_values="0" information_only="1"
                            panel_visibility="default">
        <Documentation>Its mass times value, over density times smoothing length cubed.</Documentation>
      </DoubleVectorProperty>
      <PropertyGroup label="Errors and Quanta">
        <Property name="ApproximationError"/>
        <Property name="QuantizationError"/>
        <Property name="CombinedError"/>
        <Property name="WorstCombinedError"/>
        <Property name="MeasuredError"/>
        <Property name="PiecesInUse"/>
        <Property name="OrderInUse"/>
        <Property name="IntegerBitsInUse"/>
        <Property name="ReportedBand"/>
        <Property name="LengthQuantum"/>
        <Property name="ValueQuantum"/>
        <Property name="FieldBound"/>
        <Property name="RepresentativeSmoothingLength"/>
        <Property name="RepresentativeAmplitude"/>
      </PropertyGroup>
      <Hints>
        <ShowInMenu category="SPH"/>
        <Visibility replace_input="0"/>
        <!-- Points and two spreadsheets would crowd out the picture, and the panel has the chart. -->
        <View type="None" port="0"/>
        <View type="None" port="1"/>
        <View type="None" port="2"/>
      </Hints>
    </SPHReportingProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
