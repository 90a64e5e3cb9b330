<?xml version="1.0" encoding="UTF-8"?>
<ServiceExceptionReport version="1.3.0" xmlns="http://www.opengis.net/ogc">
  <ServiceException{% if code %} code="{{ code }}"{% endif %}>{{ message }}</ServiceException>
</ServiceExceptionReport>
