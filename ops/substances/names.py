"""Our own lists of names and classes, by CAS number. No published table has them."""

# Water, air and its inert gases.
HARMLESS = {"7732-18-5", "7727-37-9", "7782-44-7", "7440-37-1", "7440-59-7", "7440-01-9", "132259-10-0"}

# Hydrogen, methane, ethane, nitrogen, helium, neon, argon, krypton and xenon.
ASPHYXIANTS = {"1333-74-0", "74-82-8", "74-84-0", "7727-37-9", "7440-59-7", "7440-01-9", "7440-37-1", "7439-90-9",
               "7440-63-3"}

# Records of one substance that the sources split over CAS numbers. The first takes what it lacks from the others,
# in order.
JOINED = {
    "1330-20-7": ["106-42-3", "108-38-3"],
    "1319-77-3": ["95-48-7"],
    "584-84-9": ["26471-62-5"],
    "91-08-7": ["584-84-9", "26471-62-5"],
    "26471-62-5": ["584-84-9"],
}

# Commercial xylene is mostly the para and meta isomers, so it takes the mean of their vapour pressures.
BLENDS = {"1330-20-7": ["106-42-3", "108-38-3"]}

# A list's limit for all isomers holds for each.
ISOMERS = {"1319-77-3": ["95-48-7", "108-39-4", "106-44-5"]}

# Names, abbreviations and formulas that mean one substance in a plant.
USUAL = {
    "1330-20-7": "xylene; xylenes; mixed xylenes", "110-54-3": "hexane", "142-82-5": "heptane", "109-66-0": "pentane",
    "7732-18-5": "steam; H2O", "1319-77-3": "cresol", "7783-06-4": "H2S", "7664-41-7": "NH3", "7647-01-0": "HCl",
    "1310-73-2": "NaOH; caustic", "1310-58-3": "KOH", "124-38-9": "CO2", "630-08-0": "CO", "7446-09-5": "SO2",
    "7446-11-9": "SO3", "10102-44-0": "NO2", "10102-43-9": "NO", "10024-97-2": "N2O", "7782-50-5": "Cl2",
    "1333-74-0": "H2", "7727-37-9": "N2", "7782-44-7": "O2", "7440-37-1": "Ar", "7440-59-7": "He", "7440-01-9": "Ne",
    "7439-90-9": "Kr", "7440-63-3": "Xe", "7439-97-6": "Hg", "7439-92-1": "Pb", "7664-39-3": "HF", "74-90-8": "HCN",
    "463-58-1": "COS", "75-15-0": "CS2", "75-44-5": "COCl2", "74-82-8": "CH4", "74-84-0": "C2H6", "74-85-1": "C2H4",
    "74-86-2": "C2H2", "74-98-6": "C3H8", "115-07-1": "C3H6", "71-43-2": "C6H6", "108-88-3": "C7H8",
    "67-56-1": "MeOH; CH3OH", "64-17-5": "EtOH; C2H5OH", "67-63-0": "IPA; iPrOH", "71-36-3": "BuOH; n-BuOH",
    "64-19-7": "AcOH; HOAc; HAc", "141-78-6": "EtOAc", "75-05-8": "MeCN", "108-95-2": "PhOH", "50-00-0": "HCHO; CH2O",
    "68-12-2": "DMF", "127-19-5": "DMAc", "67-68-5": "DMSO", "109-99-9": "THF", "872-50-4": "NMP", "584-84-9": "TDI",
    "101-68-8": "MDI", "822-06-0": "HDI", "4098-71-9": "IPDI", "624-83-9": "MIC", "1634-04-4": "MTBE", "637-92-3": "ETBE",
    "994-05-8": "TAME", "75-21-8": "EO; EtO", "75-56-9": "PO", "75-01-4": "VCM", "108-05-4": "VAM", "107-06-2": "EDC",
    "107-21-1": "MEG; monoethylene glycol", "111-46-6": "DEG", "112-27-6": "TEG", "141-43-5": "MEA", "105-59-9": "MDEA",
    "78-93-3": "MEK", "108-10-1": "MIBK", "75-09-2": "DCM", "79-01-6": "TCE", "80-62-6": "MMA", "106-89-8": "ECH",
    "80-05-7": "BPA", "95-50-1": "ODCB", "108-90-7": "MCB", "77-73-6": "DCPD", "100-41-4": "EB", "115-10-6": "DME",
    "7664-93-9": "H2SO4", "7697-37-2": "HNO3", "7722-84-1": "H2O2", "302-01-2": "N2H4", "7803-51-2": "PH3",
}

# Names that plants use for several substances. The first is what the name is matched to; the text lists the others.
AMBIGUOUS = {
    "DIPA": ("108-18-9", "diisopropanolamine"),
    "TEA": ("121-44-8", "triethanolamine or triethylaluminium"),
    "AA": ("107-18-6", "acrylic acid, acetic acid or adipic acid"),
    "MA": ("100-61-8", "maleic anhydride, methyl acrylate or methylamine"),
    "DEA": ("111-42-2", "diethylamine"),
    "DMA": ("124-40-3", "dimethylacetamide or dimethylaniline"),
    "TMA": ("75-50-3", "trimellitic anhydride or trimethylaluminium"),
    "ACN": ("107-13-1", "acetonitrile"),
    "AN": ("107-13-1", "ammonium nitrate or acetonitrile"),
    "DMS": ("77-78-1", "dimethyl sulfide"),
    "Naphtha": ("8030-30-6", "petroleum naphtha, which may hold benzene and n-hexane"),
}

# Names of solutions in water. The library's properties are those of the pure substance.
SOLUTIONS = {
    "7647-01-0": "Hydrochloric acid; Muriatic acid; Aqueous hydrogen chloride",
    "7664-39-3": "Hydrofluoric acid; Aqueous hydrogen fluoride",
    "10035-10-6": "Hydrobromic acid; Aqueous hydrogen bromide",
    "7664-41-7": "Aqua ammonia; Aqueous ammonia; Ammonia water; Ammonia solution; Ammonium hydroxide",
    "50-00-0": "Formalin; Formaldehyde solution",
    "1310-73-2": "Lye; Soda lye",
    "7664-93-9": "Battery acid",
}
