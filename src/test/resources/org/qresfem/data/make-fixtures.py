"""Writes lab.csv, a made-up experiment, and the same as pandas and openpyxl save it.

Run it in this folder, then make-fixtures.R. Made with pandas 3.1.2.
"""

import datetime
import random

import numpy as np
import pandas as pd

STAMP = datetime.datetime(2026, 1, 1)


def experiment():
    rng = random.Random(1)
    rows = []
    for arm, (name, reward, delta) in enumerate([("früh", 32, 0.6), ("spät", 48, 0.9)]):
        subjects = [4 * arm + i for i in range(1, 5)]
        for match in range(1, 4):
            rng.shuffle(subjects)
            for period in range(1, rng.randint(2, 4) + 1):
                for seat, subject in enumerate(subjects):
                    coop = rng.randint(0, 1)
                    rows.append([name, subject, match, period, 70000 + seat // 2, coop, reward, delta])
    frame = pd.DataFrame(rows, columns="treatment id match period group coop r delta".split())
    frame["coop"] = frame["coop"].astype("Int8")
    frame.loc[9, "coop"] = pd.NA
    return frame


def main():
    frame = experiment()
    frame.to_csv("lab.csv", index=False, lineterminator="\n")
    with pd.ExcelWriter("pandas.xlsx", engine="openpyxl") as book:
        pd.DataFrame({"Notes": ["Made-up data"]}).to_excel(book, sheet_name="Notes", index=False)
        frame.to_excel(book, sheet_name="Choices", startrow=2, startcol=1)
    # Every numeric type occurs, and the labels reverse the usual meaning of 0 and 1.
    stata = frame.astype({"id": np.int8, "match": np.int16, "group": np.int32, "r": float, "delta": np.float32})
    stata["coop"] = 1 - stata["coop"]
    labels = {"coop": {0: "Cooperate", 1: "Defect"}, "r": {32: "low", 48: "high"}}
    for version in (114, 117, 118, 119):
        for order in ("little", "big"):
            long_strings = {} if version == 114 else {"convert_strl": ["treatment"]}
            stata.to_stata(
                f"pandas-{version}-{order}.dta", write_index=False, version=version, byteorder=order,
                time_stamp=STAMP, value_labels=labels, **long_strings,
            )


main()
