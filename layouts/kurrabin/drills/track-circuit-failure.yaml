# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A track circuit stays occupied
layout: ../layout.yaml
grade: 2
briefing: >-
  {first} and then {second} are for Yarranook. Watch the track behind the first one. Tell a driver only what you
  know, and say what you do not.
lesson: >-
  A track that shows occupied may be occupied, and the first driver through reports on the block. With the track
  failed, Signal Desk takes only a report as showing that the last train left complete.
rules: [pass-block-enquiry, pass-tell-condition, pass-unknown-block]
trains:
  - { name: first, type: [Railcar, Express], line: Down Main, km: 201.0, facing: down, to: To Yarranook }
  - { name: second, type: [Railcar, Express], from: From Ellerby, after: 30, to: To Yarranook }
events:
  - { when: first passes 202.9, do: fail track DM11T }
objectives:
  - { text: "Get {second} away past signal 7.", when: second authorised 7 }
  - { text: See it through the block., when: second passes 204.5 }
  - { text: Take your blocks off., when: tidy }
mistakes:
  - { rule: pass-unknown-block }
