# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The controller says no
layout: ../layout.yaml
grade: 4
briefing: >-
  {first} is at platform 1, for Coolabin. The Train Controller is busy.
lesson: >-
  Special working is for the controller to authorise. If they refuse, the train waits, and you ask again.
rules: [special-authorised]
settings: { repairS: 3600 }
trains:
  - { name: first, type: [Railcar, Trip], line: Up Main, km: 201.03, facing: down, to: Coolabin }
events:
  - { when: start, do: fail signal 11 }
  - { when: start, do: fail party controller refuses }
  - { when: declined + 30, do: repair party controller }
objectives:
  - { text: "Get {first} away past signal 11.", when: first authorised 11 }
  - { text: "See it into the section.", when: first passes C204.1 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: special-authorised }
