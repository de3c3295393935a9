"""Writes the events by which a user operates the Properties panel."""
from xml.etree import ElementTree

WINDOW = "pqClientMainWindow"
PANEL = f"{WINDOW}/propertiesDock/propertiesPanel"
CONTENTS = f"{PANEL}/scrollArea/qt_scrollarea_viewport/scrollAreaWidgetContents"
DISPLAY, SOURCE = f"{CONTENTS}/DisplayFrame/ProxyPanel", f"{CONTENTS}/PropertiesFrame/ProxyPanel"
RETURN = "16777220"


class Events:
    def __init__(self):
        self.root = ElementTree.Element("pqevents")
        self.looping = False

    def add(self, widget, command="activate", arguments=""):
        ElementTree.SubElement(self.root, "pqevent", object=widget, command=command, arguments=str(arguments))

    def type(self, widget, text):
        self.add(widget, "set_string", text)
        self.add(widget, "key", RETURN)

    def apply(self):
        self.add(f"{PANEL}/Accept")

    def menu(self, name, group, item):
        self.add(f"{WINDOW}/menubar", "activate", name)
        self.add(f"{WINDOW}/menubar/{name}/{group}", "activate", item)
        self.apply()

    def note(self):
        """Has watch.py note what the window shows."""
        self.add(WINDOW, "pause", 60)
        self.looping = not self.looping
        self.add(f"{WINDOW}/VCRToolbar/actionVCRLoop", "set_boolean", str(self.looping).lower())

    def set(self, widget, prop, value):
        """Gives `value` to the control that ParaView makes for the property `prop`."""
        values = value if isinstance(value, list) else [value]
        if prop.FindDomain("vtkSMFileListDomain"):
            self.type(f"{widget}/FileChooser/FileLineEdit", value)
        elif prop.FindDomain("vtkSMBooleanDomain"):
            self.add(f"{widget}/CheckBox", "set_boolean", str(bool(value)).lower())
        elif prop.IsA("vtkSMStringVectorProperty") and not prop.FindDomain("vtkSMDomain"):
            self.type(f"{widget}/{widget.rpartition('/')[2]}", value)
        elif prop.IsA("vtkSMStringVectorProperty"):
            self.add(f"{widget}/ComboBox", "activated", values[-1])
        elif prop.GetRepeatCommand():
            self.add(f"{widget}/ScalarValueList/RemoveAll")
            self.add(f"{widget}/ScalarValueList/Add")
            self.add(f"{widget}/ScalarValueList/Table", "editAccepted", f"0.0,{values[0]}")
        elif (limits := prop.FindDomain("vtkSMIntRangeDomain")) and limits.GetMaximumExists(0):
            self.type(f"{widget}/IntRangeWidget/LineEdit", value)
        else:
            kind = "LineEdit" if prop.IsA("vtkSMIntVectorProperty") else "DoubleLineEdit"
            for index, number in enumerate(values):
                self.type(f"{widget}/{kind}{index}", number)
