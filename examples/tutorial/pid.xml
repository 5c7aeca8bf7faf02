<?xml version="1.0" encoding="utf-8"?>
<!-- An invented P&ID in DEXPI's Proteus XML, without graphics. -->
<PlantModel>
  <PlantInformation SchemaVersion="4.1.1" Application="Dexpi" ApplicationVersion="1.3" Discipline="PID" />
  <Drawing Name="PID-001" Type="PID" />
  <PipingNetworkSystem ID="S101" ComponentClass="PipingNetworkSystem">
    <GenericAttributes Set="DexpiAttributes"><GenericAttribute Name="LineNumberAssignmentClass" Value="L-101" /></GenericAttributes>
    <PipingNetworkSegment ID="S101-1" ComponentClass="PipingNetworkSegment">
      <PipingComponent ID="V101" ComponentClass="GateValve" TagName="V-101" />
      <PipingComponent ID="V102" ComponentClass="GateValve" TagName="V-102" />
      <PipingComponent ID="V103" ComponentClass="GateValve" TagName="V-103" />
      <PipingComponent ID="V104" ComponentClass="GateValve" TagName="V-104" />
    </PipingNetworkSegment>
  </PipingNetworkSystem>
  <PipingNetworkSystem ID="S102" ComponentClass="PipingNetworkSystem">
    <GenericAttributes Set="DexpiAttributes"><GenericAttribute Name="LineNumberAssignmentClass" Value="L-102" /></GenericAttributes>
    <PipingNetworkSegment ID="S102-1" ComponentClass="PipingNetworkSegment">
      <PipingComponent ID="V201" ComponentClass="GlobeValve" TagName="V-201" />
      <PipingComponent ID="V202" ComponentClass="GlobeValve" TagName="V-202" />
      <PipingComponent ID="V203" ComponentClass="GlobeValve" TagName="V-203" />
      <PipingComponent ID="V204" ComponentClass="GlobeValve" TagName="V-204" />
    </PipingNetworkSegment>
  </PipingNetworkSystem>
</PlantModel>
