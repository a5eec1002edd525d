<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-inkform">
    <comment>Inkform document</comment>
    <sub-class-of type="text/plain"/>
    <icon name="inkform"/>
    <glob pattern="*.inkform"/>
  </mime-type>
</mime-info>
