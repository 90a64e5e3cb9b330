<?xml version="1.0" encoding="UTF-8"?>
{% set system = "SRS" if is_old else "CRS" %}
{% macro link(query="") %}<OnlineResource xmlns:xlink="http://www.w3.org/1999/xlink" xlink:type="simple" xlink:href="{{ address }}?{{ query }}"/>{% endmacro %}
{% macro operation(name, formats) %}
<{{ name }}>
  {% for format in formats %}
  <Format>{{ format }}</Format>
  {% endfor %}
  <DCPType><HTTP><Get>{{ link() }}</Get></HTTP></DCPType>
</{{ name }}>
{%- endmacro %}
{% macro extent(layers) %}
{% set by_system = boxes(layers) %}
{% set west, south, east, north = by_system["CRS:84"] %}
{% if is_old %}
<LatLonBoundingBox minx="{{ west }}" miny="{{ south }}" maxx="{{ east }}" maxy="{{ north }}"/>
{% else %}
<EX_GeographicBoundingBox>
  <westBoundLongitude>{{ west }}</westBoundLongitude>
  <eastBoundLongitude>{{ east }}</eastBoundLongitude>
  <southBoundLatitude>{{ south }}</southBoundLatitude>
  <northBoundLatitude>{{ north }}</northBoundLatitude>
</EX_GeographicBoundingBox>
{% endif %}
{% for crs, box in by_system.items() %}
<BoundingBox {{ system }}="{{ crs }}" minx="{{ box[0] }}" miny="{{ box[1] }}" maxx="{{ box[2] }}" maxy="{{ box[3] }}"/>
{% endfor %}
{% endmacro %}
{% if is_old %}
<WMT_MS_Capabilities version="1.1.1">
{% else %}
<WMS_Capabilities version="1.3.0" xmlns="http://www.opengis.net/wms">
{% endif %}
  <Service>
    <Name>{{ "OGC:WMS" if is_old else "WMS" }}</Name>
    <Title>{{ service.title }}</Title>
    <Abstract>{{ service.source }}</Abstract>
    {{ link() }}
    {% if not is_old %}
    <LayerLimit>{{ max_layers }}</LayerLimit>
    <MaxWidth>{{ max_side }}</MaxWidth>
    <MaxHeight>{{ max_side }}</MaxHeight>
    {% endif %}
  </Service>
  <Capability>
    <Request>
      {{ operation("GetCapabilities", ["application/vnd.ogc.wms_xml" if is_old else "text/xml"]) | indent(6) }}
      {{ operation("GetMap", picture_formats) | indent(6) }}
      {{ operation("GetFeatureInfo", info_formats) | indent(6) }}
    </Request>
    <Exception><Format>{{ "application/vnd.ogc.se_xml" if is_old else "XML" }}</Format></Exception>
    <Layer>
      <Title>{{ service.title }}</Title>
      {% for crs in systems %}
      <{{ system }}>{{ crs }}</{{ system }}>
      {% endfor %}
      {% if service.maps %}
      {{ extent(service.maps | map("first") | list) | indent(6) }}
      {% endif %}
      {% for layers in service.maps %}
      {% set map_extent = extent(layers) %}
      <Layer>
        <Title>{{ layers[0].entry.title[service.language] }}</Title>
        <Abstract>{{ layers[0].entry.notes | map(attribute=service.language) | join(" ") }}</Abstract>
        {{ map_extent | indent(8) }}
        {% for layer in layers %}
        {% set width, height = legend_size(layer) %}
        <Layer queryable="1">
          <Name>{{ layer.name }}</Name>
          <Title>{{ layer.title }}</Title>
          <Abstract>{{ layer.abstract }}</Abstract>
          {# Children inherit their extent, but not every client knows that. #}
          {{ map_extent | indent(10) }}
          <Attribution><Title>{{ service.source }}</Title></Attribution>
          <Style>
            <Name>default</Name>
            <Title>{{ layer.indicator.label[service.language] }}</Title>
            <LegendURL width="{{ width }}" height="{{ height }}">
              <Format>image/png</Format>
              {{ link({"SERVICE": "WMS", "REQUEST": "GetLegendGraphic", "LAYER": layer.name} | urlencode) }}
            </LegendURL>
          </Style>
        </Layer>
        {% endfor %}
      </Layer>
      {% endfor %}
    </Layer>
  </Capability>
</{{ "WMT_MS_Capabilities" if is_old else "WMS_Capabilities" }}>
