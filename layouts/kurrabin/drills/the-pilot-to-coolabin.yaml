# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The pilot to Coolabin
layout: ../layout.yaml
grade: 5
briefing: >-
  {first} is at platform 1, and {second} is behind it. Both are for Coolabin. Signal 11 will not be repaired for
  some time.
lesson: >-
  For more than one train, ask the Train Controller for pilot staff working. No train goes in without the pilot and
  the staff, so the pilot must come back between them. Have it ended when no more trains need it.
rules: [special-authorised, pass-authority-source]
minutes: 60
settings: { repairS: 3600 }
trains:
  - { name: first, type: [Railcar], line: Up Main, km: 201.03, facing: down, to: Coolabin }
  - { name: second, type: [Railcar], line: Down Main, km: 201.03, facing: down, stops: [{ place: Kurrabin, track: "2", until: 420 }], to: Coolabin }
events:
  - { when: start, do: fail signal 11 }
  - { when: start, do: fail signal 7 }
objectives:
  - { text: "Get {first} away.", when: first authorised 11 }
  - { text: "Get {second} away.", when: second authorised 7 }
  - { text: "See it through the section.", when: second leaves }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: special-authorised }
