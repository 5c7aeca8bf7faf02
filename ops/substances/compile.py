#!/usr/bin/env python3
"""Compiles the substance library: compile.py SOURCE_FOLDER. Prints each disagreement; docs/substances.md has the rules."""
import re
import sys
from collections import defaultdict
from pathlib import Path

sys.dont_write_bytecode = True
import sources

TABLE = Path(__file__).resolve().parents[2] / "src/Domain/Model/Library/substances.csv"
READERS = {"niosh": sources.niosh, "chemsep": sources.chemsep, "cameo": sources.cameo, "hem4": sources.hem4,
           "ntp": sources.ntp, "osha-database": sources.osha_database, "eu-france": sources.france}
HARMLESS = {"7732-18-5", "7727-37-9", "7782-44-7", "7440-37-1", "7440-59-7", "7440-01-9", "132259-10-0"}  # Water, air and its inert gases.
EVERYDAY_NAMES = {"1330-20-7": ["xylene", "xylenes", "mixed xylenes"], "110-54-3": ["hexane"], "142-82-5": ["heptane"], "109-66-0": ["pentane"], "7732-18-5": ["steam"]}
MOLAR_VOLUME = 24.45


def is_cas(cas):
    return bool(re.fullmatch(r"[1-9]\d{1,6}-\d\d-\d", cas)) and \
        sum(int(digit) * place for place, digit in enumerate(reversed(cas[:-2].replace("-", "")), 1)) % 10 == int(cas[-1])


def within(ratio):
    return lambda a, b: max(a, b) <= ratio * min(a, b)


class Entry:
    def __init__(self, cas, records):
        self.cas, self.records, self.rows, self.mass = cas, records, [], None

    def report(self, message):
        print(f"{self.cas}: {message}")

    def put(self, key, value, source="", note=""):
        self.rows.append("|".join([self.cas, key, value, source, note]).rstrip("|"))

    def offers(self, key, *order):
        return [(source, self.records[source][key]) for source in order if self.records.get(source, {}).get(key)]

    def agreed(self, key, agree, *order):
        """The only offer, or the first that another source supports."""
        offers = self.offers(key, *order)
        supported = [a for a in offers if len(offers) == 1 or any(b is not a and agree(a[1], b[1]) for b in offers)]
        if len(supported) < len(offers):
            self.report(f"{key} {offers}: {'took ' + supported[0][0] if supported else 'dropped'}")
        return supported[0] if supported else (None, None)

    def mg(self, amount):
        return amount[0] if amount[1] == "mg/m3" else self.mass and amount[0] * self.mass / MOLAR_VOLUME

    def protective(self, key, offers, ratio):
        """The first offer, unless another is lower by more than rounding explains."""
        sizes = [amount[0] if len({a[1] for _, a in offers}) == 1 else self.mg(amount) for _, amount in offers]
        if not all(sizes) or within(ratio)(min(sizes), max(sizes)):
            return offers[0]
        self.report(f"{key} {offers}: took the lower")
        return offers[sizes.index(min(sizes))]

    def names(self):
        names = [name for _, name in self.offers("name", *READERS)] + EVERYDAY_NAMES.get(self.cas, [])
        every = names + self.records.get("niosh", {}).get("synonyms", [])
        every = [" ".join(re.sub("[®|]", "", name).split()) for name in every]
        every[0] = every[0][0].upper() + every[0][1:] if every[0][:3].isalpha() else every[0]
        distinct = {}
        for name in filter(None, every):
            distinct.setdefault(name.lower(), name)
        for index, name in enumerate(distinct.values()):
            self.put("name" if index == 0 else "alias" if name.lower() in map(str.lower, names) else "synonym", name)

    def properties(self):
        source, self.mass = self.agreed("molarMass", within(1.015), "chemsep", "niosh", "cameo", "osha-database")
        if self.mass:
            self.put("molarMass", f"{self.mass:.6g} g/mol", source)
        chemsep = self.records.get("chemsep", {})
        if chemsep and not (self.mass and within(1.015)(self.mass, chemsep["molarMass"])):
            chemsep.clear()
        source, boiling = self.agreed("boilingPoint", lambda a, b: abs(a - b) <= 6, "chemsep", "niosh", "cameo")
        if boiling:
            self.put("boilingPoint", f"{boiling - 273.15:.1f} C", source)
        if chemsep.get("atmospheresAtBoiling") and not within(1.1)(chemsep["atmospheresAtBoiling"], 1):
            self.report("the vapour pressure curve misses the boiling point: dropped")
            chemsep.update(curve=None, vapourPressure=None)
        offers = self.offers("vapourPressure", "chemsep", "niosh")
        if len(offers) == 2 and not within(1.5)(offers[0][1], offers[1][1]):
            self.report(f"vapourPressure {offers}: took the higher, without the curve")
            offers, chemsep["curve"] = [max(offers, key=lambda offer: offer[1])], None
        if offers and offers[0][1] > 1e-14:
            self.put("vapourPressure", f"{offers[0][1]:.4g} kPa", offers[0][0])
        if chemsep.get("curve"):
            self.put("vapourPressureCurve", chemsep["curve"], "chemsep")
        for key, unit in (("liquidDensity", " kg/m3"), ("heatCapacity", " J/kg/K"), ("heatOfVaporisation", " J/kg"), ("diffusionVolume", "")):
            if chemsep.get(key, 0) > 0:
                self.put(key, f"{float(f'{chemsep[key]:.4g}'):.10g}{unit}", "chemsep")

    def limits(self):
        for record in self.records.values():
            for name, limits in record.get("lists", {}).items():
                basis = limits.get("basis", "")
                for key in sources.LIMIT_KEYS.values():
                    if amounts := limits.get(key):
                        # By the mass of one element, mg/m3 and ppm are not meant to agree. Without a molar mass, ppm is of no use.
                        amounts = amounts[:1] if basis.startswith("as ") else amounts
                        amounts = [a for a in amounts if self.mg(a)] or amounts
                        _, (value, unit) = self.protective(key, [(name, a) for a in amounts], 1.15)
                        self.put(key, f"{value:g} {unit}", name, basis)
                if limits["skin"]:
                    self.put("skin", "true", name)

    def acute(self):
        for keys in (["idlh"], ["aegl1", "aegl2", "aegl3"], ["pac1", "pac2", "pac3"]):
            levels = {key: self.protective(key, offers, 1.25) for key in keys if (offers := self.offers(key, "niosh", "cameo", *([] if self.records.get("hem4", {}).get("group") else ["hem4"])))}
            sizes = [size for _, amount in levels.values() if (size := self.mg(amount))]
            if any(low > 1.1 * high for low, high in zip(sizes, sizes[1:])):
                self.report(f"{levels} do not rise: dropped")
                continue
            for key, (source, (value, unit)) in levels.items():
                self.put(key, f"{value:g} {unit}", source)

    def chronic(self):
        classes = [("niosh", "NIOSH: potential occupational carcinogen") for _ in self.offers("carcinogen", "niosh")]
        classes = [("ntp", f"NTP: {listing}") for _, listing in self.offers("class", "ntp")] + classes
        if classes:
            self.put("carcinogen", "true", "+".join(source for source, _ in classes))
            self.put("carcinogenClass", "; ".join(text for _, text in classes), "+".join(source for source, _ in classes))
        for key, unit in (("unitRisk", ""), ("referenceConcentration", " mg/m3")):
            for source, value in self.offers(key, "hem4"):
                notes = ["listed in a group of compounds"] if self.records[source].get("group") else []
                notes += ["with a factor of 1.6 for exposure in early life"] if key == "unitRisk" and self.records[source].get("earlyLife") else []
                self.put(key, f"{value:.4g}{unit}", source, ", ".join(notes))
        if self.cas in HARMLESS:
            self.put("harmless", "true", "own")


def main(folder):
    records = defaultdict(dict)
    for source, read in READERS.items():
        for record in read(folder):
            cas = record["cas"]
            if not is_cas(cas):
                if cas:
                    print(f"{cas}: no CAS number, in {source}: dropped")
            elif source in records[cas]:
                # Two entries on one number: keep only what they have in common.
                first = records[cas][source]
                differing = [key for key in first if key not in ("name", "synonyms", "group") and first[key] != record.get(key)]
                records[cas][source] = {key: value for key, value in first.items() if key not in differing}
                if differing:
                    print(f"{cas}: twice in {source}, differing in {differing}: those dropped")
            else:
                records[cas][source] = record
    lines, count = ["cas|key|value|source|note"], 0
    for cas in sorted(records, key=lambda cas: int(cas.replace("-", ""))):
        entry = Entry(cas, records[cas])
        if not entry.offers("name", *READERS):
            entry.report("no English name: dropped")
            continue
        for part in (entry.names, entry.properties, entry.limits, entry.acute, entry.chronic):
            part()
        if any(row.split("|")[1] not in ("name", "alias", "synonym", "molarMass") for row in entry.rows):
            lines, count = lines + entry.rows, count + 1
    TABLE.write_text("\n".join(lines) + "\n", encoding="utf-8")
    print(f"{count} substances")


if __name__ == "__main__":
    main(Path(sys.argv[1])) if len(sys.argv) == 2 else sys.exit(__doc__)
