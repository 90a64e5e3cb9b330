"""The models of the microdata samples."""

from collections.abc import Iterator, Sequence

from lexiscube.compiling.model import Column, Model, grain, union
from lexiscube.compiling.rendering import ref, render, sql_text
from lexiscube.plan.release.samples import ReleasedSample

READS = {"reads": ["released.rules", "secret"]}
COLUMNS = {
    each.name: each
    for each in (
        Column("dwelling_number", "integer", "A new number, in a new order."),
        Column("person_number", "integer", "A new number, in a new order."),
        Column("episode", "integer", "Its place in the person's follow-up, from 1."),
        Column("birth_date", "date", "Moved by some days, or coarsened."),
        Column("start_date", "date", "Moved or coarsened, unless the follow-up opens then."),
        Column("end_date", "date", "Moved or coarsened, unless the window closes then."),
        Column("end_reason", "varchar", "What ends the episode."),
        Column("parity", "integer", "Live births had before the episode."),
        Column("n_live_born", "integer", "In the delivery that ends it; else 0."),
        Column("weight", "double", "The people whom this one stands for."),
    )
}


def sample_models(samples: Sequence[ReleasedSample]) -> Iterator[Model]:
    for sample in samples:
        yield Model(
            f"sample_members__{sample.name}",
            "disclosure",
            f"One row per person drawn into {sample.name}, with their new numbers and variables. "
            "Confidential: it ties the register's ids to those numbers.",
            render("sample_members", sample=sample),
            tests=grain(["person_id"]),
            meta=READS,
        )
        yield Model(
            f"sample_episodes__{sample.name}",
            "disclosure",
            f"One row per person and episode of {sample.name}. Confidential: beside the moved "
            "dates, it holds the true ones.",
            render("sample_episodes", sample=sample),
            tests=grain(["person_number", "episode"]),
            meta=READS,
        )
        yield _table(sample)
    yield _together(
        "sample_members",
        "person drawn",
        samples,
        {
            "person_id": "varchar",
            "person_number": "int",
            "codes": "varchar[]",
            "n_alike": "bigint",
            "unit_id": "varchar",
            "n_lookalikes": "bigint",
        },
    )
    dates = [f"{true}{name}_date" for name in ("birth", "start", "end") for true in ("", "true_")]
    yield _together(
        "sample_episodes",
        "episode",
        samples,
        dict.fromkeys(("person_number", "episode", "parity"), "int")
        | dict.fromkeys(("area", "end_reason"), "varchar")
        | dict.fromkeys(dates, "date"),
    )


def _table(sample: ReleasedSample) -> Model:
    schema = "release" if sample.access == "public" else "restricted"
    variable = "At the start of the follow-up, or for moves of the episode. See _sample_codes."
    return Model(
        f"{schema}__{sample.table_name}",
        "release",
        f"A {sample.access} sample of {sample.population}: one row per person and episode.",
        render("released_sample", sample=sample),
        relation=(schema, sample.table_name),
        columns=[COLUMNS.get(name, Column(name, "varchar", variable)) for name in sample.columns],
        meta={"grain_tested_by": f"sample_episodes__{sample.name}"},
    )


def _together(
    name: str, unit: str, samples: Sequence[ReleasedSample], columns: dict[str, str]
) -> Model:
    branches = [
        f"select {sql_text(each.name)} as sample_name, * from {ref(f'{name}__{each.name}')}\n"
        for each in samples
    ]
    return Model(
        name,
        "disclosure",
        f"One row per sample and {unit}. Confidential.",
        union({"sample_name": "varchar", **columns}, branches),
        is_view=True,
    )
