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
          The type of particles to read, or "All". Where there is no gas, "Gas" takes the fluid, or else the
          commonest type.
        </Documentation>
      </StringVectorProperty>

      <StringVectorProperty name="ColumnNames" command="SetColumnNames" number_of_elements="1" default_values="">
        <Documentation>
          Names for the first columns of a table of text, as in "x y z h m rho". They replace those of its header.
          For Gadget's format 1 they name the first blocks, as in "POS VEL ID MASS U AGE Z RHO NE NH HSML".
        </Documentation>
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
