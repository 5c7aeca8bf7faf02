# A patch to porvoo/3-pid.yaml. The sampling points' bearings are invented.
name: Porvoo benzene plant, with invented monitoring data
stage: operation
site:
  samplingPoints: {"3": {bearing: 0}, "7": {bearing: 90}}
