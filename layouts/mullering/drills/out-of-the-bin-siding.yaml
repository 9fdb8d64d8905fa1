# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Out of the Bin Siding
layout: ../layout.yaml
grade: 2
briefing: >-
  {trip} is loaded, and is to come out of the Bin Siding and go to Yandering.
lesson: >-
  A ground shunt signal brings a train out to the departure signal. Only the departure signal sends it into the
  section.
rules: [shunt-through-section, clear-when-needed]
trains:
  - { name: trip, type: [Trip, Railcar], line: Bin Siding, km: 104.51, facing: up, to: Yandering }
objectives:
  - { text: "Send {trip} on its way.", when: trip passes 12 }
mistakes:
  - { rule: clear-when-needed, when: start, do: [route 4 D109] }
