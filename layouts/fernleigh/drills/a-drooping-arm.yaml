# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: An arm that is neither up nor down
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is at the platform, for Sawpit. On this railway drivers report to the Train Controller.
lesson: >-
  On Oberon Tarana the report reaches you by way of the Train Controller, and it is the Network Operations Manager
  whom you must tell.
rules: [illegal-tell-control, illegal-stop-and-block, pass-authority-source, affected-signal]
settings: { dutyS: 240 }
trains:
  - { name: first, type: [Railmotor, Heritage], line: Main, km: 12.67, facing: down, to: Sawpit }
events:
  - { when: start, do: fail signal 3 illegal }
objectives:
  - { text: "Get {first} away past signal 3.", when: first authorised 3 }
  - { text: See it on its way., when: first passes 3 + 150 }
mistakes:
  - { rule: illegal-tell-control }
  - { rule: affected-signal, when: can-recorded, do: [lift 1 movement, route 3 Sawpit] }
