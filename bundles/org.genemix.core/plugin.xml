<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="criteria" name="Criteria" schema="schema/criteria.exsd"/>
  <extension-point id="initializers" name="Initializers" schema="schema/initializers.exsd"/>
</plugin>
