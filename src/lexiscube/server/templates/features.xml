<?xml version="1.0" encoding="UTF-8"?>
<wfs:FeatureCollection xmlns:wfs="http://www.opengis.net/wfs" xmlns:gml="http://www.opengis.net/gml">
  {% for feature in features %}
  <gml:featureMember>
    <area fid="area.{{ loop.index }}">
      {% for name, value in feature.items() if value is not none %}
      <{{ name }}>{{ value }}</{{ name }}>
      {% endfor %}
    </area>
  </gml:featureMember>
  {% endfor %}
</wfs:FeatureCollection>
