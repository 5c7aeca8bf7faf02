# A body for POST /samples. The paper gives the month's mean, not the single results.
reason: Mean for January 2008 at sampling point 7, from Hassim, Pérez and Hurme (2010)
samples:
  - substance: benzene
    value: 0.040 ppm
    kind: area
    point: "7"
    start: 2008-01-01T00:00:00+02:00
    end: 2008-02-01T00:00:00+02:00
    windSpeed: 4.4 m/s
