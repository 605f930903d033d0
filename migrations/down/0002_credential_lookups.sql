DROP FUNCTION IF EXISTS "plexsphere"."look_up_token";--> statement-breakpoint
DROP FUNCTION IF EXISTS "plexsphere"."look_up_session";
