<?xml version="1.0" encoding="UTF-8"?>
<!-- With JAX-RS, WildFly would load its own, older Jackson in place of the WAR's. -->
<jboss-deployment-structure>
  <deployment>
    <exclude-subsystems>
      <subsystem name="jaxrs"/>
    </exclude-subsystems>
  </deployment>
</jboss-deployment-structure>
