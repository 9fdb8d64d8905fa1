# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Fire beside the line
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} calls at the platform, and goes on to Sawpit.
lesson: >-
  A fire closes the line. In token territory that means no token as well as no signal, and the Signaller at the far
  end must know.
rules: [can-protect, can-report]
settings: { repairS: 600 }
trains:
  - { name: first, type: [Railmotor, Heritage], from: Kanangra Road, stops: [{ place: Fernleigh, track: Platform }], to: Sawpit }
events:
  - { when: first enters + 20, do: condition fire Main from 13.6 to 13.9 }
objectives:
  - { text: "Send {first} on once the fire is out.", when: first passes 3 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-protect }
