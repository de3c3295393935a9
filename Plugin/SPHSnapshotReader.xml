<ServerManagerConfiguration>
  <ProxyGroup name="sources">
    <SourceProxy name="SPHSnapshotReader" class="vtkSPHSnapshotReader" label="SPH Snapshot Reader">
      <Documentation short_help="Read snapshots of SPH codes.">
        Reads snapshots of Gadget, GIZMO, AREPO, SWIFT, Phantom, sphNG, Gasoline, ChaNGa, SPH-EXA, DualSPHysics,
        PySPH, SPlisHSPlasH, LAMMPS and miluphcuda, and tables of text. The format is recognised by content.
      </Documentation>

      <StringVectorProperty name="FileName" command="AddFileName" clean_command="RemoveAllFileNames"
                            number_of_elements="0" repeat_command="1" animateable="0" panel_visibility="never">
        <FileListDomain name="files"/>
        <Documentation>
          The snapshots, which become time steps. Of a snapshot in several files, any one is enough, and
          so is their folder.
        </Documentation>
      </StringVectorProperty>

      <DoubleVectorProperty name="TimestepValues" information_only="1" repeatable="1">
        <TimeStepsInformationHelper/>
        <Documentation>The times that the snapshots store.</Documentation>
      </DoubleVectorProperty>

      <StringVectorProperty name="ParticleTypeInfo" command="GetParticleTypes" information_only="1">
        <StringArrayHelper/>
      </StringVectorProperty>
      <StringVectorProperty name="ParticleType" command="SetParticleType" number_of_elements="1"
                            default_values="Gas">
        <StringListDomain name="types">
          <RequiredProperties>
            <Property name="ParticleTypeInfo" function="ArraySelection"/>
          </RequiredProperties>
        </StringListDomain>
        <Documentation>
          The type of particles to read, or "All". "Auto" takes the gas or the fluid, or else the commonest
          type.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="Units" command="SetUnits" number_of_elements="1" default_values="File">
        <StringListDomain name="list">
          <String value="File"/>
          <String value="Physical"/>
          <String value="Comoving"/>
        </StringListDomain>
        <Documentation>
          "File" keeps the numbers as they are stored. "Physical" gives solar masses, g/cm^3 and km/s for
          astronomy's codes, and SI for the others, without the Hubble parameter and the scale factor. "Comoving"
          leaves the scale factor out of the numbers, as the file does.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="LengthUnit" command="SetLengthUnit" number_of_elements="1" default_values="Auto">
        <Documentation>
          The unit of the positions, the smoothing lengths and the box, such as "au", "kpc" or "mm". "Auto" takes
          the customary one that is nearest to the file's. It needs Units other than "File".
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="Units" value="File" inverse="1"/>
        </Hints>
      </StringVectorProperty>

      <DoubleVectorProperty name="Region" command="SetRegion" number_of_elements="6" default_values="0 0 0 0 0 0"
                            panel_visibility="advanced">
        <Documentation>
          The least and greatest x, y and z of a box. Only particles whose support reaches it are read, also across
          a periodic edge, so that the field in it is whole and memory follows its size. It is in the unit of the
          output's positions. All 0 reads everything.
        </Documentation>
      </DoubleVectorProperty>

      <IntVectorProperty name="TakesColumnNamesInfo" command="GetTakesColumnNames" information_only="1"
                         number_of_elements="1" default_values="1">
        <SimpleIntInformationHelper/>
      </IntVectorProperty>
      <StringVectorProperty name="ColumnNames" command="SetColumnNames" number_of_elements="1" default_values="">
        <Documentation>
          Names for the first columns of a table of text, as in "x y z h m rho". They replace those of its header.
          For Gadget's format 1 they name the first blocks, as in "POS VEL ID MASS U AGE Z RHO NE NH HSML".
        </Documentation>
        <Hints>
          <PropertyWidgetDecorator type="GenericDecorator" mode="visibility" property="TakesColumnNamesInfo" value="1"/>
        </Hints>
      </StringVectorProperty>

      <StringVectorProperty name="PointArrayInfo" command="GetPointDataArraySelection" information_only="1"
                            number_of_elements_per_command="2" si_class="vtkSIDataArraySelectionProperty"/>
      <StringVectorProperty name="PointArrays" command="GetPointDataArraySelection"
                            information_property="PointArrayInfo" number_of_elements="0"
                            number_of_elements_per_command="2" element_types="2 0" repeat_command="1"
                            si_class="vtkSIDataArraySelectionProperty">
        <ArraySelectionDomain name="array_list">
          <RequiredProperties>
            <Property name="PointArrayInfo" function="ArrayList"/>
          </RequiredProperties>
        </ArraySelectionDomain>
        <Documentation>The arrays to read. The list covers all particle types.</Documentation>
      </StringVectorProperty>

      <!-- For sph-render alone. -->
      <StringVectorProperty name="ArrayRoleInfo" command="GetArrayRoles" information_only="1">
        <StringArrayHelper/>
      </StringVectorProperty>
      <IntVectorProperty name="KeepSteps" command="SetKeepSteps" number_of_elements="1" default_values="0"
                         is_internal="1" panel_visibility="never"/>

      <Hints>
        <!-- Many snapshots have no extension, so every file is offered to CanReadFile. -->
        <ReaderFactory filename_patterns="*" file_description="SPH Snapshots"/>
      </Hints>
    </SourceProxy>
  </ProxyGroup>
</ServerManagerConfiguration>
