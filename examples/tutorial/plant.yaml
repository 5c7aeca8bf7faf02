# An invented valve station. The tutorial brings in its streams and valves.
name: Benzene valve station (invented)
stage: pid
site: {plotWidth: 10 m, wind: {speed: 2 m/s}}
