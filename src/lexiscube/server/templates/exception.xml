<?xml version="1.0" encoding="UTF-8"?>
<ServiceExceptionReport {% if is_old %}version="1.1.1"{% else %}version="1.3.0" xmlns="http://www.opengis.net/ogc"{% endif %}>
  <ServiceException{% if code %} code="{{ code }}"{% endif %}>{{ message }}</ServiceException>
</ServiceExceptionReport>
