<ServerManagerConfiguration>
  <ProxyGroup name="filters">
    <SourceProxy name="SPHParticleArrays" class="vtkSPHParticleArrays" label="SPH Particle Arrays"
                 base_proxygroup="internal_filters" base_proxyname="SPHSettings" executive="vtkSPHExecutive">
      <Documentation short_help="The smoothing lengths, masses and densities in use.">
        The particles with the SmoothingLength, Mass and Density that are in use, stored or estimated, and
        with the kernel, its support factor and the dimensions as field data.
      </Documentation>
      <Hints>
        <ShowInMenu category="SPH"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
