# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A broken rail
layout: ../layout.yaml
grade: 3
briefing: >-
  {first} is for Yarranook, and is not booked to stop.
lesson: >-
  No driver can see a broken rail in time, so nothing goes over it. It closes its own line only: the loop is a way
  round.
rules: [can-protect, can-record]
settings: { repairS: 360 }
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, after: 30, to: To Yarranook }
events:
  - { when: start + 5, do: condition broken-rail Down Main at 199.6 }
objectives:
  - { text: "Get {first} safely past.", when: first passes 202.9 }
  - { text: "See the CAN to its end.", when: can-ended }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-protect }
