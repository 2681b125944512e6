<?xml version="1.0" encoding="UTF-8"?>
<site>
  <feature id="org.example.tmix.feature"><category name="models"/></feature>
  <category-def name="models" label="Models"/>
</site>
