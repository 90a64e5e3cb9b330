"""Causes of death, in ICD-10, with shares that change with age and sex."""

import numpy as np
import pyarrow as pa

from lexiscube.simulator.arrays import Floats, Ints, pick_by
from lexiscube.simulator.tables import words

_AGE_BREAKS = (1, 15, 40, 65, 80)
_BOTH, _WOMEN, _MEN, _MOSTLY_MEN = (1, 1), (1, 0), (0, 1), (0.4, 1.4)

# Code: its weight for women and men, and at ages 0, 1-14, 15-39, 40-64, 65-79, 80 and over.
_CAUSES = {
    "A41.9": (_BOTH, (3, 4, 1, 1, 1.5, 2)),  # sepsis
    "B20.7": (_MOSTLY_MEN, (0, 0, 4, 1.5, 0, 0)),  # HIV
    "J18.9": (_BOTH, (1, 3, 1, 1.5, 2.5, 4)),  # pneumonia
    "C16.9": (_BOTH, (0, 0, 1, 2.5, 2, 1)),  # stomach
    "C18.9": (_BOTH, (0, 0, 1, 5, 5, 2.5)),  # colon
    "C25.9": (_BOTH, (0, 0, 0.5, 3, 2.5, 1)),  # pancreas
    "C34.9": (_MOSTLY_MEN, (0, 0, 1.5, 13, 9, 2.5)),  # lung
    "C50.9": (_WOMEN, (0, 0, 7, 13, 5, 2)),  # breast
    "C56": (_WOMEN, (0, 0, 1.5, 4, 2, 0.5)),  # ovary
    "C61": (_MEN, (0, 0, 0, 1.5, 3.5, 4)),  # prostate
    "C67.9": (_MOSTLY_MEN, (0, 0, 0, 1.5, 2, 1.5)),  # bladder
    "C71.9": (_BOTH, (0, 12, 3, 2.5, 1, 0.3)),  # brain
    "C92.0": (_BOTH, (0, 12, 3, 1.5, 1.2, 0.6)),  # leukaemia
    "E14.9": (_BOTH, (0, 0, 0.5, 1.2, 2.5, 3)),  # diabetes
    "F03": (_BOTH, (0, 0, 0, 0, 1.5, 6)),  # dementia
    "G30.9": (_BOTH, (0, 0, 0, 0.2, 2.5, 5)),  # Alzheimer's disease
    "I11.0": (_BOTH, (0, 0, 0, 1, 2, 4)),  # hypertensive heart disease
    "I21.9": (_MOSTLY_MEN, (0, 0, 4, 10, 9, 7)),  # myocardial infarction
    "I25.9": (_BOTH, (0, 0, 0.5, 3, 4.5, 6)),  # chronic ischaemia
    "I50.9": (_BOTH, (1, 3, 2, 2.5, 4, 10)),  # heart failure
    "I64": (_BOTH, (0, 2, 2.5, 5, 9, 13)),  # stroke
    "J44.9": (_MOSTLY_MEN, (0, 0, 0, 2, 5, 5)),  # chronic obstructive lung disease
    "K74.6": (_MOSTLY_MEN, (0, 0, 2, 5, 2.5, 0.7)),  # cirrhosis
    "N18.9": (_BOTH, (0, 0, 0.3, 0.7, 2, 3.5)),  # kidney failure
    "P07.2": (_BOTH, (30, 0, 0, 0, 0, 0)),  # extreme immaturity
    "P22.0": (_BOTH, (25, 0, 0, 0, 0, 0)),  # respiratory distress of the newborn
    "Q24.9": (_BOTH, (28, 10, 1, 0.2, 0, 0)),  # malformed heart
    "R99": (_BOTH, (6, 4, 4, 2.5, 2, 4)),  # ill-defined
    "V89.2": (_MOSTLY_MEN, (0.5, 16, 20, 2.5, 0.7, 0.2)),  # traffic
    "W19": (_BOTH, (0.5, 3, 2, 1, 0.7, 1)),  # falls
    "W74": (_MOSTLY_MEN, (0.5, 8, 2, 0.4, 0.1, 0)),  # drowning
    "X70": (_MOSTLY_MEN, (0, 1, 15, 4, 1, 0.3)),  # suicide
}


def draw_causes(rng: np.random.Generator, sex: Ints, age: Floats) -> pa.Array:
    n_bands = len(_AGE_BREAKS) + 1
    weights = [
        [by_sex[one_sex] * by_age[band] for by_sex, by_age in _CAUSES.values()]
        for one_sex in range(2)
        for band in range(n_bands)
    ]
    group = n_bands * sex + np.digitize(age, _AGE_BREAKS)
    return words(list(_CAUSES), pick_by(rng, group, weights))
