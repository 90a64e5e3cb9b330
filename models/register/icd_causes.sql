-- One row per spelling of a cause of death: its entry in the short list.
{{ causes_of(ref('deaths')) }}
