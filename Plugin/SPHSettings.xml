<ServerManagerConfiguration>
  <ProxyGroup name="internal_filters">
    <!-- The base proxy of the representation and of every filter: see Input/Settings.h.
         Python names a filter's property after its label, so these have none.
         A decorator ignores a property that its proxy lacks, so each comes twice: the display has a prefix. -->
    <SourceProxy name="SPHSettings">
      <InputProperty name="Input" command="SetInputConnection">
        <ProxyGroupDomain name="groups">
          <Group name="sources"/>
          <Group name="filters"/>
        </ProxyGroupDomain>
        <DataTypeDomain name="input_type" composite_data_supported="1">
          <DataType value="vtkPointSet"/>
        </DataTypeDomain>
        <InputArrayDomain name="particle_arrays" attribute_type="any" optional="1"/>
        <Documentation>The particles: points with their arrays. Cells are not needed.</Documentation>
      </InputProperty>

      <StringVectorProperty name="SmoothingLengthArray" command="SetTextSetting"
                            initial_string="SmoothingLengthArray" number_of_elements="1"
                            default_values="Auto">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <String value="None"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The array of each particle's smoothing length. Auto knows the names that simulation codes use,
          and None uses no array.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="SmoothingLength" command="SetNumberSetting"
                            initial_string="SmoothingLength" number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The smoothing length h of all particles, in the unit of their positions, where there is no array.
          It is usually 1 to 2 particle spacings. 0 takes it from the run, or estimates it.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SmoothingLengthArray"
                                   values="Auto None"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHSmoothingLengthArray"
                                   values="Auto None"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="MassArray" command="SetTextSetting" initial_string="MassArray"
                            number_of_elements="1" default_values="Auto" panel_visibility="advanced">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <String value="None"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The array of each particle's mass. Auto knows the names that simulation codes use, and None
          uses no array.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Mass" command="SetNumberSetting" initial_string="Mass"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The mass of each particle, where there is no array. 0 takes it from the run, or estimates one for
          each phase.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="MassArray"
                                   values="Auto None"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHMassArray"
                                   values="Auto None"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="DensityArray" command="SetTextSetting" initial_string="DensityArray"
                            number_of_elements="1" default_values="Auto" panel_visibility="advanced">
        <SPHArrayDomain name="list">
          <String value="Auto"/>
          <String value="None"/>
          <RequiredProperties><Property name="Input" function="Input"/></RequiredProperties>
        </SPHArrayDomain>
        <Documentation>
          The array of each particle's density. Auto knows the names that simulation codes use, and None
          uses no array.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="Density" command="SetNumberSetting" initial_string="Density"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>The density where there is no array. 0 estimates it from the particles.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="DensityArray"
                                   values="Auto None"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHDensityArray"
                                   values="Auto None"/>
        </Hints>
      </DoubleVectorProperty>
      <StringVectorProperty name="Kernel" command="SetTextSetting" initial_string="Kernel"
                            number_of_elements="1" default_values="Auto">
        <StringListDomain name="list">
          <String value="Auto"/>
          <String value="Cubic Spline"/>
          <String value="Quartic Spline"/>
          <String value="Quintic Spline"/>
          <String value="Wendland C2"/>
          <String value="Wendland C4"/>
          <String value="Wendland C6"/>
          <String value="Gaussian"/>
          <String value="Sinc 5"/>
          <String value="Sinc 6"/>
          <String value="Sinc 4+9"/>
          <String value="Custom"/>
        </StringListDomain>
        <Documentation>
          The shape over which the simulation spreads each particle. Auto takes it from the file or the run,
          or else finds the one that gives the stored density.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="TableFile" command="SetTextSetting" initial_string="TableFile"
                            number_of_elements="1" default_values="">
        <FileListDomain name="files"/>
        <Documentation>The table of a Custom kernel, written by sph-lut-generator.</Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Kernel"
                                   value="Custom"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHKernel"
                                   value="Custom"/>
        </Hints>
      </StringVectorProperty>
      <DoubleVectorProperty name="SupportFactor" command="SetNumberSetting" initial_string="SupportFactor"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far a particle reaches, in smoothing lengths: 2 in DualSPHysics and Phantom, and 1 in Gadget.
          0 finds it as Auto finds the kernel.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Dimensions" command="SetNumberSetting" initial_string="Dimensions"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The dimensions of the simulation: 2 or 3. 0 takes overlapping particles in one plane for a
          two-dimensional run.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="AllowFlatData" command="SetNumberSetting" initial_string="AllowFlatData"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          The same as Dimensions = 3: particles in one plane or on one line are a part of a three-
          dimensional run.
        </Documentation>
      </IntVectorProperty>

      <IntVectorProperty name="Normalize" command="SetNumberSetting" initial_string="Normalize"
                         number_of_elements="1" default_values="0">
        <BooleanDomain name="bool"/>
        <Documentation>
          Give the mean of the nearby particles, so that a pressure or a speed does not fade towards a free
          surface. It divides by the sum of (m / density) W.
        </Documentation>
      </IntVectorProperty>
      <DoubleVectorProperty name="LeastWeight" command="SetNumberSetting" initial_string="LeastWeight"
                            number_of_elements="1" default_values="0">
        <DoubleRangeDomain name="range" min="0" max="1"/>
        <Documentation>
          With Normalize, the field ends where less than this share of the space is filled with particles.
          0.5 ends a liquid at its surface, and 0 lets the field reach as far as any particle does.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Periodic" command="SetNumberSetting" initial_string="Periodic"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          For a run with periodic walls: what reaches out of one side of the box comes in at the other. The
          field ends at the box, unless Repeat is on.
        </Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Repeat" command="SetNumberSetting" initial_string="Repeat"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <BooleanDomain name="bool"/>
        <Documentation>
          With Periodic, the field repeats outside the box. A column is still at most one box deep.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Periodic"
                                   value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHPeriodic"
                                   value="1"/>
        </Hints>
      </IntVectorProperty>
      <DoubleVectorProperty name="PeriodicBox" command="SetBoxSetting" initial_string="PeriodicBox"
                            number_of_elements="6" default_values="0 0 0 0 0 0" panel_visibility="advanced">
        <Documentation>
          xmin, xmax, ymin, ymax, zmin, zmax. All 0 takes the box that the reader found, which follows a
          Transform.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Periodic"
                                   value="1"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHPeriodic"
                                   value="1"/>
        </Hints>
      </DoubleVectorProperty>

      <DoubleVectorProperty name="TargetError" command="SetNumberSetting" initial_string="TargetError"
                            number_of_elements="1" default_values="0.002" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          How far the field may be from the exact sum over the particles: 0.002 is 0.2 %. Less is slower. It
          does not cover a kernel or a smoothing length that is a guess.
        </Documentation>
      </DoubleVectorProperty>
      <IntVectorProperty name="Pieces" command="SetNumberSetting" initial_string="Pieces"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="4"/>
        <Documentation>The polynomial pieces K for each particle on a ray. 0 chooses.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="Order" command="SetNumberSetting" initial_string="Order"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0" max="6"/>
        <Documentation>The order D of those polynomials. 0 chooses.</Documentation>
      </IntVectorProperty>
      <IntVectorProperty name="IntegerBits" command="SetNumberSetting" initial_string="IntegerBits"
                         number_of_elements="1" default_values="0" panel_visibility="advanced">
        <IntRangeDomain name="range" min="0"/>
        <Documentation>
          The width of the integers that are summed: 32, 64, 96 or 128. 0 chooses.
        </Documentation>
      </IntVectorProperty>
      <StringVectorProperty name="Quanta" command="SetTextSetting" initial_string="Quanta"
                            number_of_elements="1" default_values="Per Band" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Per Band"/>
          <String value="Global"/>
        </StringListDomain>
        <Documentation>
          A length and a value quantum for each band of smoothing length, or one pair for all particles.
        </Documentation>
      </StringVectorProperty>
      <StringVectorProperty name="Representative" command="SetTextSetting" initial_string="Representative"
                            number_of_elements="1" default_values="Auto" panel_visibility="advanced">
        <StringListDomain name="list">
          <String value="Auto"/>
          <String value="Median"/>
          <String value="Mean"/>
          <String value="Region"/>
          <String value="Weakest"/>
        </StringListDomain>
        <Documentation>
          The particle whose error the length quantum minimises. Auto is Weakest for bands, and Median for
          global quanta.
        </Documentation>
      </StringVectorProperty>
      <DoubleVectorProperty name="RegionOfInterest" command="SetBoxSetting"
                            initial_string="RegionOfInterest" number_of_elements="6"
                            default_values="0 0 0 0 0 0" panel_visibility="advanced">
        <Documentation>
          xmin, xmax, ymin, ymax, zmin, zmax of the particles whose median is the representative.
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Representative"
                                   value="Region"/>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="SPHRepresentative"
                                   value="Region"/>
        </Hints>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="VarianceRatio" command="SetNumberSetting" initial_string="VarianceRatio"
                            number_of_elements="1" default_values="0" panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          The bound on the summed field, over the representative's amplitude. 0 takes the bound from the data.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ManualLengthQuantum" command="SetNumberSetting"
                            initial_string="ManualLengthQuantum" number_of_elements="1" default_values="0"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Above 0, this replaces the computed length quantum and makes the quanta global.
        </Documentation>
      </DoubleVectorProperty>
      <DoubleVectorProperty name="ManualValueQuantum" command="SetNumberSetting"
                            initial_string="ManualValueQuantum" number_of_elements="1" default_values="0"
                            panel_visibility="advanced">
        <DoubleRangeDomain name="range" min="0"/>
        <Documentation>
          Above 0, this replaces the computed value quantum and makes the quanta global.
        </Documentation>
      </DoubleVectorProperty>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
