<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHDerivatives" class="vtkSPHDerivatives" label="SPH Derivatives"
                 base_proxygroup="internal_filters" base_proxyname="SPHResampler" executive="vtkSPHExecutive">
      <Documentation short_help="Gradients, divergences and curls at the particles.">
        The particles with NAME_gradient for each chosen scalar, and NAME_divergence and NAME_curl for each
        vector. They are summed over the neighbours within each particle's own support, which may be at most 4
        periodic boxes wide.
      </Documentation>
      <StringVectorProperty name="Method" command="SetMethod" number_of_elements="1" default_values="Linear">
        <StringListDomain name="list">
          <String value="Linear"/>
          <String value="Standard"/>
        </StringListDomain>
        <Documentation>
          Linear is exact for linear fields, also at a free surface. Standard is the simulation codes' own
          sum, with their term for a varying smoothing length.
        </Documentation>
      </StringVectorProperty>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
