"""The `linkage` section: how sure a link must be."""

from pydantic import Field

from lexiscube.study.base import Section


class Linkage(Section):
    """Thresholds for linking records that give no person_id."""

    min_probability: float = Field(default=0.9, gt=0.5, lt=1)
    """A probabilistic link must be at least this likely."""
    max_share_relatives: float = Field(default=0.05, ge=0, le=0.5)
    """A pair that looks like twins or namesakes is linked only where the record is at most this
    likely to be a relative's. 0: never."""
    min_training_links: int = Field(default=500, ge=1)
    """A source with fewer sure links to learn from takes the default weights."""
    max_block_size: int = Field(default=20, ge=2, le=1000)
    """A search key that more persons share brings no candidates. Higher is slower."""
    review_size: int = Field(default=100, ge=0, le=1_000_000)
    """Records drawn for review from each source and stage."""
