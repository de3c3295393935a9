<?xml version="1.0"?>
<!DOCTYPE pqevents [
  <!ENTITY window "pqClientMainWindow">
  <!ENTITY panel "&window;/propertiesDock/propertiesPanel">
  <!ENTITY contents "&panel;/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents">
  <!ENTITY display "&contents;/DisplayFrame/ProxyPanel">
  <!ENTITY chooser "&contents;/PropertiesFrame/ProxyPanel/ConfigurationChooser">
  <!ENTITY options "&window;/SaveScreenshotDialog/scrollArea/qt_scrollarea_viewport/Container/ProxyWidget">
]>
<pqevents>
  <pqevent object="&window;/menubar/menu_File" command="activate" arguments="actionFileOpen"/>
  <pqevent object="&window;/FileOpenDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/snap_000"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&window;/representationToolbar/displayRepresentation/comboBox" command="activated" arguments="SPH Volume"/>
  <pqevent object="&window;" command="pause" arguments="500"/>

  <!-- What Auto found. -->
  <pqcheck object="&display;/SPHLook/ComboBox" property="currentText" arguments="Auto"/>
  <pqevent object="&display;/SPHLook/ComboBox" command="activated" arguments="Gas"/>
  <pqevent object="&window;" command="pause" arguments="500"/>
  <pqcheck object="&display;/ColorEditor/ShowScalarBar" property="checked" arguments="true"/>
  <pqcheck object="&display;/SPHStatistics/Particles" property="text" arguments="{particles}"/>
  <pqcheck object="&display;/SPHStatistics/Kernel" property="text" arguments="Cubic Spline, support 1 h"/>
  <pqcheck object="&display;/SPHStatistics/Messages" property="visible" arguments="false"/>
  <pqcheck object="&display;/SPHStatistics/Help" property="enabled" arguments="true"/>

  <!-- A setting appears only when it applies. -->
  <pqcheck object="&display;/SPHIsoValues" property="visible" arguments="false"/>
  <pqcheck object="&display;/SPHRescaleToProjection" property="visible" arguments="false"/>
  <pqcheck object="&display;/SPHTableFile" property="visible" arguments="false"/>
  <pqcheck object="&display;/SPHOpacityFunction" property="visible" arguments="false"/>
  <pqevent object="&display;/SPHBlendMode/ComboBox" command="activated" arguments="Maximum Intensity"/>
  <pqcheck object="&display;/SPHRescaleToProjection" property="visible" arguments="true"/>
  <pqcheck object="&display;/SPHOpacityArray" property="visible" arguments="false"/>
  <pqevent object="&display;/SPHBlendMode/ComboBox" command="activated" arguments="Composite"/>

  <pqevent object="&window;/variableToolbar/displayColor/Variables" command="activated" arguments="U"/>
  <pqevent object="&window;/variableToolbar/actionScalarBarVisibility" command="set_boolean" arguments="false"/>
  <pqevent object="&display;/SPHOpacityArray/ComboBox" command="activated" arguments="Density"/>
  <pqevent object="&window;" command="pause" arguments="500"/>
  <pqevent object="&display;/SPHOpacityFunction/High" command="set_string" arguments="1.25"/>
  <pqevent object="&display;/SPHOpacityFunction/High" command="key" arguments="16777220"/>
  <pqevent object="&panel;/SearchBox/AdvancedButton" command="set_boolean" arguments="true"/>
  <pqevent object="&display;/SPHBackend/ComboBox" command="activated" arguments="CPU"/>
  <pqevent object="&display;/SPHPixelTolerance/DoubleLineEdit0" command="set_string" arguments="0"/>
  <pqevent object="&display;/SPHPixelTolerance/DoubleLineEdit0" command="key" arguments="16777220"/>
  <pqevent object="&window;" command="pause" arguments="500"/>
  <pqcheck object="&display;/SPHStatistics/BackEnd" property="text" arguments="CPU"/>

  <pqevent object="&window;/menubar/menu_File" command="activate" arguments="actionFileSaveScreenshot"/>
  <pqevent object="&window;/SaveScreenshotFileDialog" command="filesSelected" arguments="$PARAVIEW_TEST_ROOT/window.png"/>
  <pqevent object="&options;/ImageResolution/width" command="set_string" arguments="48"/>
  <pqevent object="&options;/ImageResolution/height" command="set_string" arguments="40"/>
  <pqevent object="&window;/SaveScreenshotDialog/widget/OKButton" command="activate" arguments=""/>

  <!-- A finer configuration, from the error estimate. -->
  <pqevent object="&window;/menubar" command="activate" arguments="menuFilters"/>
  <pqevent object="&window;/menubar/menuFilters/SPH" command="activate" arguments="SPHErrorEstimate"/>
  <pqevent object="&panel;/Accept" command="activate" arguments=""/>
  <pqevent object="&window;" command="pause" arguments="500"/>
  <pqevent object="&chooser;/Choice" command="activated" arguments="{choice}"/>
  <pqevent object="&chooser;/Use" command="activate" arguments=""/>
</pqevents>
