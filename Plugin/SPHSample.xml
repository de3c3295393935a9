<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="SPHSample" class="vtkSPHSample" label="SPH Sample">
      <Documentation short_help="Seeded SPH particles.">
        Seeded SPH particles, to try the SPH Volume representation without a simulation.
      </Documentation>
      <StringVectorProperty name="Scene" command="SetScene" number_of_elements="1"
                            default_values="Spiral Galaxy">
        <StringListDomain name="list">
          <String value="Spiral Galaxy"/>
          <String value="Fluid Block"/>
        </StringListDomain>
        <Documentation>
          A gas disc whose density spans several decades, or a block of water with a warm plume.
        </Documentation>
      </StringVectorProperty>
      <IntVectorProperty name="NumberOfParticles" command="SetNumberOfParticles" number_of_elements="1"
                         default_values="200000">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>How many particles to make, up to 100 million.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Seed" command="SetSeed" number_of_elements="1" default_values="1">
        <Documentation>The same seed gives the same particles.</Documentation>
      </IntVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
