# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: Your first route
layout: ../layout.yaml
grade: 1
briefing: >-
  {first} is coming from Ellerby on the Down Main, for platform 2 and then Yarranook. Start the clock. Click
  signal 3, then signal 7, to bring it in. When it is due away, click signal 7 and then signal 202.9. The line
  under the diagram shows each step.
lesson: >-
  A route locks its points and clears its signal, and frees itself behind the train. Once a train is close to a
  cleared signal, leave the signal alone.
rules: [restrict-approaching]
guided: true
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, stops: [{ place: Kurrabin, track: "2" }], to: To Yarranook }
objectives:
  - { text: "Bring {first} into platform 2.", when: first arrives }
  - { text: Send it on towards Yarranook., when: first passes 202.9 }
mistakes:
  - { rule: restrict-approaching, when: first passes 197.3 + 36, do: [cancel 3] }
