<!--
  The DAC's driver takes its voltages as UnitsNet quantities, whose tables of every unit and its names would more than
  double the firmware. TuningDac gives only volts, and never more than the reference. So the compiler is told to leave
  out the tables, the conversions, and the one comparison that would need them.
-->
<linker>
  <assembly fullname="UnitsNet">
    <type fullname="UnitsNet.ElectricPotential">
      <method signature="System.Void .cctor()" body="stub" />
      <method signature="UnitsNet.ElectricPotential ToUnit(UnitsNet.Units.ElectricPotentialUnit)" body="remove" />
      <method signature="System.Boolean op_GreaterThan(UnitsNet.ElectricPotential,UnitsNet.ElectricPotential)"
              body="stub" value="false" />
    </type>
  </assembly>
</linker>
